package java.util;

/** The keys of a map, as a set that can grow. */
abstract class MapSet<E, M extends Map<E, Object>>
        extends AbstractSet<E> implements java.io.Serializable {
    final M map;

    MapSet(M map) {
        this.map = map;
    }

    @Override
    public int size() {
        return map.size();
    }

    @Override
    public boolean contains(Object item) {
        return map.containsKey(item);
    }

    @Override
    public boolean add(E item) {
        return map.put(item, this) == null;
    }

    @Override
    public boolean remove(Object item) {
        return map.remove(item) != null;
    }

    @Override
    public Iterator<E> iterator() {
        return map.keySet().iterator();
    }
}
