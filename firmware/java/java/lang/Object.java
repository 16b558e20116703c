package java.lang;

import ej32.runtime.Heap;

public class Object {
    public final Class<?> getClass() {
        return ej32.runtime.Type.classOf(this);
    }

    public boolean equals(Object other) {
        return this == other;
    }

    public int hashCode() {
        return System.identityHashCode(this);
    }

    public String toString() {
        return getClass().getName() + '@' + Integer.toHexString(hashCode());
    }

    protected Object clone() throws CloneNotSupportedException {
        if (!(this instanceof Cloneable)) {
            throw new CloneNotSupportedException(getClass().getName());
        }
        return Heap.copy(this);
    }

    /** Never called. */
    protected void finalize() throws Throwable {}
}
