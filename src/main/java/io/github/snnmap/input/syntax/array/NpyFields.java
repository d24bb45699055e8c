package io.github.snnmap.input.syntax.array;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Decodes the elements of a NumPy array: plain numbers, or records of named ones. */
final class NpyFields {
    private static final String NUMBER = "([<>|=])(f[248]|[iu][1248]|b1)";
    private static final Pattern PLAIN = Pattern.compile("'descr' *: *'" + NUMBER + "'");
    private static final Pattern LIST = Pattern.compile("'descr' *: *\\[");
    private static final Pattern FIELD =
            Pattern.compile("\\G *\\((?:'([^']+)' *, *'" + NUMBER + "'|'' *, *'\\|V(\\d{1,2})')\\) *([,\\]])");
    private static final int MOST_FIELDS = 64;

    /** {@code offset} counts from the start of the element, which may have padding. */
    private record Slot(NumberType type, ByteOrder order, int offset) {
        static Slot of(String order, String code, int offset) {
            return new Slot(
                    NumberType.valueOf(code.replace('b', 'u').toUpperCase(Locale.ROOT)),
                    order.equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN,
                    offset);
        }
    }

    private final List<String> names;
    private final Slot[] slots;
    private final int bytes;
    private int nextSlot;

    private NpyFields(List<String> names, List<Slot> slots, int bytes) {
        this.names = names;
        this.slots = slots.toArray(Slot[]::new);
        this.bytes = bytes;
    }

    static boolean areListedIn(String header) {
        return LIST.matcher(header).find();
    }

    /** Empty where the header describes anything but numbers. */
    static Optional<NpyFields> of(String header) {
        Matcher list = LIST.matcher(header);
        if (list.find()) {
            return ofRecords(FIELD.matcher(header.substring(list.end())));
        }
        Matcher plain = PLAIN.matcher(header);
        if (!plain.find()) {
            return Optional.empty();
        }
        Slot only = Slot.of(plain.group(1), plain.group(2), 0);
        return Optional.of(new NpyFields(List.of(), List.of(only), only.type().bytes()));
    }

    private static Optional<NpyFields> ofRecords(Matcher field) {
        List<String> names = new ArrayList<>();
        List<Slot> slots = new ArrayList<>();
        int bytes = 0;
        for (int count = 0; count < MOST_FIELDS && field.find(); count++) {
            if (field.group(1) == null) {
                bytes += Integer.parseInt(field.group(4));
            } else {
                Slot slot = Slot.of(field.group(2), field.group(3), bytes);
                names.add(field.group(1));
                slots.add(slot);
                bytes += slot.type().bytes();
            }
            if (field.group(5).equals("]") && !slots.isEmpty()) {
                return Optional.of(new NpyFields(List.copyOf(names), slots, bytes));
            }
        }
        return Optional.empty();
    }

    /** None for plain numbers. */
    List<String> names() {
        return names;
    }

    /** The size of one element. */
    int bytes() {
        return bytes;
    }

    /** The next number from a buffer of whole elements. It stays at an element's start until the last field is taken. */
    double next(ByteBuffer elements) {
        Slot slot = slots[nextSlot];
        if (names.isEmpty()) {
            return slot.type().next(elements.order(slot.order()));
        }
        int start = elements.position();
        double value = slot.type().next(elements.order(slot.order()).position(start + slot.offset()));
        nextSlot = (nextSlot + 1) % slots.length;
        elements.position(nextSlot == 0 ? start + bytes : start);
        return value;
    }
}
