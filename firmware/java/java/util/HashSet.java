package java.util;

public class HashSet<E> extends MapSet<E, HashMap<E, Object>> {
    HashSet(HashMap<E, Object> map) {
        super(map);
    }

    public HashSet() {
        super(new HashMap<>());
    }

    public HashSet(int capacity) {
        super(new HashMap<>(capacity));
    }

    public HashSet(Collection<? extends E> others) {
        this(Math.max(others.size() * 4 / 3 + 1, 16));
        addAll(others);
    }
}
