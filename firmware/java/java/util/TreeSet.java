package java.util;

public class TreeSet<E> extends MapSet<E, TreeMap<E, Object>> {
    public TreeSet() {
        super(new TreeMap<>());
    }

    public TreeSet(Comparator<? super E> order) {
        super(new TreeMap<>(order));
    }

    public TreeSet(Collection<? extends E> others) {
        this();
        addAll(others);
    }

    public E first() {
        return map.firstKey();
    }

    public E last() {
        return map.lastKey();
    }

    public E pollFirst() {
        return isEmpty() ? null : map.pollFirstEntry().getKey();
    }

    public E pollLast() {
        return isEmpty() ? null : map.pollLastEntry().getKey();
    }

    public E lower(E item) {
        return map.lowerKey(item);
    }

    public E floor(E item) {
        return map.floorKey(item);
    }

    public E ceiling(E item) {
        return map.ceilingKey(item);
    }

    public E higher(E item) {
        return map.higherKey(item);
    }
}
