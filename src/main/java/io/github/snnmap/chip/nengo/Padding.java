package io.github.snnmap.chip.nengo;

import io.github.snnmap.layers.geometry.Slide;
import io.github.snnmap.layers.geometry.TransposedSlide;
import java.util.OptionalLong;

/** The paddings that Nengo has. A convolution has the same one on both axes. */
enum Padding {
    VALID,
    SAME;

    /** The padding in front with which nengo-loihi builds a line with so many taps; none if that gives another size. */
    OptionalLong before(KernelLine line, int taps) {
        int stride = line.slide().stride();
        if (!line.transposed()) {
            Slide slide = slide(line.taken(), taps, stride);
            return slide.outputs() == line.outputs() ? OptionalLong.of(slide.before()) : OptionalLong.empty();
        }
        if (slide(line.outputs(), taps, stride).outputs() != line.taken()) {
            return OptionalLong.empty();
        }
        // Nengo's own simulator cuts off less in front where there are outputs beyond the last input's place.
        long beyond = line.outputs() - 1 - (line.taken() - 1L) * stride;
        return OptionalLong.of(this == VALID ? 0 : Math.min(taps - 1, (taps - 1 + beyond) / 2));
    }

    /** The outputs that a line would have with this padding. */
    long outputs(KernelLine line) {
        int taps = line.slide().kernel();
        int stride = line.slide().stride();
        if (!line.transposed()) {
            return slide(line.taken(), taps, stride).outputs();
        }
        return this == VALID ? TransposedSlide.fullExtent(line.taken(), taps, stride, 1) : (long) line.taken() * stride;
    }

    private Slide slide(int inputs, int taps, int stride) {
        return this == VALID ? Slide.padded(inputs, taps, stride, 1, 0) : Slide.same(inputs, taps, stride, 1);
    }
}
