package java.lang;

public abstract class Enum<E extends Enum<E>> implements Comparable<E>, java.io.Serializable {
    private final String name;
    private final int ordinal;

    protected Enum(String name, int ordinal) {
        this.name = name;
        this.ordinal = ordinal;
    }

    /** The linker turns valueOf into a call of this. */
    static Enum<?> named(Class<?> type, String name, Enum<?>[] constants) {
        java.util.Objects.requireNonNull(name, "Name is null");
        for (Enum<?> constant : constants) {
            if (constant.name.equals(name)) {
                return constant;
            }
        }
        throw new IllegalArgumentException(
                "No enum constant " + type.getName().replace('$', '.') + '.' + name);
    }

    public final String name() {
        return name;
    }

    public final int ordinal() {
        return ordinal;
    }

    @SuppressWarnings("unchecked")
    public final Class<E> getDeclaringClass() {
        Class<?> parent = getClass().getSuperclass();
        return (Class<E>) (parent == Enum.class ? getClass() : parent);
    }

    @Override
    public final int compareTo(E other) {
        return ordinal - other.ordinal();
    }

    @Override
    public String toString() {
        return name;
    }
}
