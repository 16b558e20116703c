package java.lang;

import ej32.runtime.Methods;
import java.io.PrintStream;
import java.util.Arrays;
import java.util.Objects;

public class Throwable implements java.io.Serializable {
    private static final int TRACE_LIMIT = 64;

    private final String message;
    private Throwable cause = this; // until it is set
    private char[] returnAddresses;
    private Throwable[] suppressed;
    private boolean ignoresSuppressed;
    private boolean isBeingPrinted;

    public Throwable() {
        this((String) null);
    }

    public Throwable(String message) {
        this.message = message;
        fillInStackTrace();
    }

    public Throwable(String message, Throwable cause) {
        this(message, cause, true, true);
    }

    public Throwable(Throwable cause) {
        this(cause == null ? null : cause.toString(), cause);
    }

    protected Throwable(String message, Throwable cause, boolean suppresses, boolean hasTrace) {
        this.message = message;
        this.cause = cause;
        ignoresSuppressed = !suppresses;
        if (hasTrace) {
            fillInStackTrace();
        }
    }

    public String getMessage() {
        return message;
    }

    public String getLocalizedMessage() {
        return getMessage();
    }

    public Throwable getCause() {
        return cause == this ? null : cause;
    }

    public Throwable initCause(Throwable cause) {
        if (this.cause != this) {
            throw new IllegalStateException(
                    "Can't overwrite cause with " + Objects.toString(cause, "a null"), this);
        }
        if (cause == this) {
            throw new IllegalArgumentException("Self-causation not permitted", this);
        }
        this.cause = cause;
        return this;
    }

    public final void addSuppressed(Throwable other) {
        if (other == this) {
            throw new IllegalArgumentException("Self-suppression not permitted", other);
        }
        Objects.requireNonNull(other, "Cannot suppress a null exception.");
        if (!ignoresSuppressed) {
            suppressed = suppressed == null ? new Throwable[1]
                                            : Arrays.copyOf(suppressed, suppressed.length + 1);
            suppressed[suppressed.length - 1] = other;
        }
    }

    public final Throwable[] getSuppressed() {
        return suppressed == null ? new Throwable[0] : suppressed.clone();
    }

    public Throwable fillInStackTrace() {
        recordTrace(Math.min(Methods.returnStackDepth(), TRACE_LIMIT));
        return this;
    }

    /** For the run-time system. Only the first call allocates. */
    public final void recordTrace(int room) {
        if (returnAddresses == null) {
            returnAddresses = new char[room];
        }
        Methods.recordCalls(returnAddresses);
    }

    private int traceLength() {
        int length = 0;
        while (returnAddresses != null && length < returnAddresses.length
                && returnAddresses[length] != 0) {
            length++;
        }
        return length;
    }

    public StackTraceElement[] getStackTrace() {
        StackTraceElement[] trace = new StackTraceElement[traceLength()];
        for (int i = 0; i < trace.length; i++) {
            trace[i] = Methods.describe(returnAddresses[i]);
        }
        return trace;
    }

    public void printStackTrace() {
        printStackTrace(System.err);
    }

    public void printStackTrace(PrintStream stream) {
        print(stream, "", "");
    }

    private void print(PrintStream stream, String indent, String caption) {
        stream.println(indent + caption + this);
        if (isBeingPrinted) {
            return;
        }
        isBeingPrinted = true;
        for (int i = 0, length = traceLength(); i < length; i++) {
            stream.println(indent + "\tat " + Methods.describe(returnAddresses[i]));
        }
        if (suppressed != null) {
            for (Throwable other : suppressed) {
                other.print(stream, indent + '\t', "Suppressed: ");
            }
        }
        if (getCause() != null) {
            getCause().print(stream, indent, "Caused by: ");
        }
        isBeingPrinted = false;
    }

    @Override
    public String toString() {
        String text = getLocalizedMessage();
        return text == null ? getClass().getName() : getClass().getName() + ": " + text;
    }
}
