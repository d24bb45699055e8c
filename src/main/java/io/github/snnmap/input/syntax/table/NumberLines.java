package io.github.snnmap.input.syntax.table;

import io.github.snnmap.input.syntax.file.Faults;
import io.github.snnmap.input.syntax.file.Spelling;
import io.github.snnmap.text.UserException;
import io.github.snnmap.text.Words;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Lines of numbers separated by spaces, as hMETIS writes them, read without ever holding a whole line. */
public final class NumberLines {
    private static final int LONGEST_WORD = 400;
    private static final int COMMENTS_KEPT = 2;

    private final Path file;
    private final BufferedReader text;
    private final char[] buffer = new char[1 << 14];
    private final StringBuilder word = new StringBuilder();
    private int at;
    private int filled;
    private long line = 1;
    private final List<String> comments = new ArrayList<>();

    public NumberLines(Path file, BufferedReader text) {
        this.file = file;
        this.text = text;
    }

    /** Moves to the next line that has a word, past blank lines and {@code %} comments. The current line must be used up. */
    public boolean nextLine() throws IOException {
        comments.clear();
        while (!hasWord()) {
            int c = peek();
            if (c < 0) {
                return false;
            }
            at++;
            if (c == '%') {
                readComment();
            } else if (c == '\n' || peek() != '\n') {
                line++;
            }
        }
        return true;
    }

    /** The starts of the last few comments before the current line. They last until {@link #nextLine}. */
    public List<String> comments() {
        return comments;
    }

    public boolean hasWord() throws IOException {
        while (isSpace(peek())) {
            at++;
        }
        return !endsLine(peek()) && peek() != '%';
    }

    /** The next word of this line as a whole number; {@code what} is how a message calls it. */
    public long whole(String what, long least, long most) throws IOException {
        long value = Spelling.id(nextWord(what));
        if (value < least || value > most) {
            throw fault(what + " is " + Faults.quote(word.toString()) + ". Expected a whole number from " + least
                    + " to " + Words.count(most) + ".");
        }
        return value;
    }

    public double amount(String what) throws IOException {
        String number = nextWord(what).toString();
        double value = Spelling.number(number);
        if (!(value >= 0) || Double.isInfinite(value) || (number.contains(",") && Spelling.mayBeThousands(number))) {
            throw fault(what + " is " + Faults.quote(number)
                    + ". Expected a finite number, 0 or more, with no thousands separator.");
        }
        return value;
    }

    /** The next word as a number of any sign, which may be NaN. */
    public double number(String what) throws IOException {
        String number = nextWord(what).toString();
        double value = Spelling.entry(number);
        if (Double.isNaN(value) && !Spelling.isMissing(number)) {
            throw fault(what + " is " + Faults.quote(number) + ". Expected a number.");
        }
        return value;
    }

    public void requireLineEnd(String form) throws IOException {
        if (hasWord()) {
            throw fault("the line has too many values. Expected " + form + ".");
        }
    }

    public UserException fault(String message) {
        return Faults.atLine(file, line, message);
    }

    private CharSequence nextWord(String what) throws IOException {
        if (!hasWord()) {
            throw fault("the line ends before " + what + ". Add it.");
        }
        word.setLength(0);
        while (!endsLine(peek()) && !isSpace(peek()) && peek() != '%') {
            if (word.append(buffer[at++]).length() > LONGEST_WORD) {
                throw fault(what + " runs on for over " + LONGEST_WORD + " characters. Expected a number.");
            }
        }
        return word;
    }

    private void readComment() throws IOException {
        word.setLength(0);
        for (; !endsLine(peek()); at++) {
            if (word.length() < LONGEST_WORD) {
                word.append(buffer[at]);
            }
        }
        if (comments.size() == COMMENTS_KEPT) {
            comments.remove(0);
        }
        comments.add(word.toString().strip());
    }

    private int peek() throws IOException {
        if (at == filled) {
            at = 0;
            filled = Math.max(0, text.read(buffer));
        }
        return at < filled ? buffer[at] : -1;
    }

    private static boolean endsLine(int c) {
        return c < 0 || c == '\n' || c == '\r';
    }

    private static boolean isSpace(int c) {
        return c == ' ' || c == '\t' || c == 0xA0;
    }
}
