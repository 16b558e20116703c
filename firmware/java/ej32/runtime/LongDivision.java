package ej32.runtime;

import static ej32.runtime.Machine.*;

/** ldiv and lrem, from the core's 32-bit division where the operands allow. */
public final class LongDivision {
    private LongDivision() {}

    static long quotient(long dividend, long divisor) {
        long quotient = unsignedQuotient(Math.abs(dividend), Math.abs(divisor));
        return (high(dividend) ^ high(divisor)) < 0 ? -quotient : quotient;
    }

    static long remainder(long dividend, long divisor) {
        return dividend - quotient(dividend, divisor) * divisor;
    }

    public static long unsignedQuotient(long dividend, long divisor) {
        if (high(divisor) == 0 && (int) divisor >= 0) {
            if ((int) divisor == 0) {
                Faults.divisionByZero();
            }
            if (high(dividend) == 0 && (int) dividend >= 0) {
                return (int) dividend / (int) divisor;
            }
            if (((int) divisor >> 30) == 0) {
                return bySmall(high(dividend), (int) dividend, (int) divisor);
            }
        }
        return byLarge(dividend, divisor);
    }

    /**
     * Brings down as many bits at a time as fit beside the remainder. The quotient takes their
     * place.
     */
    private static long bySmall(int high, int low, int divisor) {
        int width = Integer.numberOfLeadingZeros(divisor) - 1;
        int remainder = 0;
        for (int left = Long.SIZE; left > 0; left -= width) {
            if (width > left) {
                width = left;
            }
            int part = (remainder << width) | (high >>> -width);
            high = (high << width) | (low >>> -width);
            low = (low << width) | (part / divisor);
            remainder = part % divisor;
        }
        return join(low, high);
    }

    /** One bit at a time; there are at most 34. */
    private static long byLarge(long dividend, long divisor) {
        int shift = Long.numberOfLeadingZeros(divisor) - Long.numberOfLeadingZeros(dividend);
        long quotient = 0;
        for (divisor <<= shift; shift >= 0; shift--, divisor >>>= 1) {
            quotient <<= 1;
            if (Long.compareUnsigned(dividend, divisor) >= 0) {
                dividend -= divisor;
                quotient |= 1;
            }
        }
        return quotient;
    }
}
