package io.github.snnmap.input.syntax.array;

import java.nio.ByteBuffer;

/** The binary numbers of NumPy and HDF5, by NumPy's codes: float, signed or unsigned integer, and the bytes of one. */
public enum NumberType {
    F8,
    F4,
    F2,
    I8,
    I4,
    I2,
    I1,
    U8,
    U4,
    U2,
    U1;

    public int bytes() {
        return name().charAt(1) - '0';
    }

    public boolean isFloat() {
        return this == F8 || this == F4 || this == F2;
    }

    /** Takes one value from a buffer that has the right byte order. */
    public double next(ByteBuffer values) {
        return switch (this) {
            case F8 -> values.getDouble();
            case F4 -> values.getFloat();
            case F2 -> half(values.getShort());
            default -> (double) nextInteger(values);
        };
    }

    /** As {@link #next}, but exact to 64 bits; not for floats. */
    public long nextInteger(ByteBuffer values) {
        return switch (this) {
            case I8, U8 -> values.getLong();
            case I4 -> values.getInt();
            case U4 -> Integer.toUnsignedLong(values.getInt());
            case I2 -> values.getShort();
            case U2 -> Short.toUnsignedInt(values.getShort());
            case I1 -> values.get();
            case U1 -> Byte.toUnsignedInt(values.get());
            case F8, F4, F2 -> throw new IllegalStateException(this + " is no integer");
        };
    }

    private static double half(short bits) {
        int exponent = bits >> 10 & 0x1f;
        int fraction = bits & 0x3ff;
        double size = exponent == 0 ? Math.scalb((double) fraction, -24) : Math.scalb(1024.0 + fraction, exponent - 25);
        if (exponent == 0x1f) {
            size = fraction == 0 ? Double.POSITIVE_INFINITY : Double.NaN;
        }
        return bits < 0 ? -size : size;
    }
}
