package java.lang;

import ej32.runtime.Type;

/**
 * Names and superclasses only: there is no reflection. The linker makes all objects of this class.
 */
public final class Class<T> extends Type {
    private Class() {}

    public String getName() {
        return text(name);
    }

    public String getSimpleName() {
        if (!isArray()) {
            return text(simpleName);
        }
        String[] primitives = {
                "boolean", "byte", "char", "short", "int", "long", "float", "double"};
        int index = "ZBCSIJFD".indexOf(getName().charAt(1));
        return (index >= 0 ? primitives[index] : ((Class<?>) numbered(element)).getSimpleName())
                + "[]";
    }

    @SuppressWarnings("unchecked")
    public Class<? super T> getSuperclass() {
        return isInterface || this == numbered(0) ? null : (Class<? super T>) numbered(superclass);
    }

    public boolean isArray() {
        return elementSize != 0;
    }

    public boolean isInterface() {
        return isInterface;
    }

    /** As with a plain `java` command, assertions are off. */
    public boolean desiredAssertionStatus() {
        return false;
    }

    @Override
    public String toString() {
        return (isInterface ? "interface " : "class ") + getName();
    }
}
