package java.util;

/** A sorted list, which is smaller than a tree and quick enough for what fits in the RAM. */
public class TreeMap<K, V> extends AbstractMap<K, V> implements java.io.Serializable {
    private final ArrayList<Entry<K, V>> entries = new ArrayList<>();
    private final Comparator<? super K> order;

    public TreeMap() {
        order = null;
    }

    public TreeMap(Comparator<? super K> order) {
        this.order = order;
    }

    public TreeMap(Map<? extends K, ? extends V> other) {
        order = null;
        putAll(other);
    }

    @SuppressWarnings("unchecked")
    private int search(Object key) {
        K wanted = (K) (order == null ? Objects.requireNonNull(key) : key);
        return Arrays.search(
                0, size(), i -> Arrays.compare(entries.get(i).getKey(), wanted, order));
    }

    private Entry<K, V> at(int index) {
        return index >= 0 && index < size() ? entries.get(index) : null;
    }

    /** Steps from the key's entry if there is one, and otherwise from the first above it. */
    private Entry<K, V> near(K key, int ifPresent, int ifAbsent) {
        int index = search(key);
        return at(index >= 0 ? index + ifPresent : ~index + ifAbsent);
    }

    private K keyOf(Entry<K, V> entry) {
        return entry == null ? null : entry.getKey();
    }

    @Override
    final Entry<K, V> find(Object key) {
        return at(search(key));
    }

    @Override
    public V put(K key, V value) {
        int index = search(key);
        if (index >= 0) {
            return entries.get(index).setValue(value);
        }
        entries.add(~index, new SimpleEntry<>(key, value));
        return null;
    }

    @Override
    public V remove(Object key) {
        int index = search(key);
        return index < 0 ? null : entries.remove(index).getValue();
    }

    @Override
    public Set<Entry<K, V>> entrySet() {
        return new View<Entry<K, V>>() {
            @Override
            public Iterator<Entry<K, V>> iterator() {
                return entries.iterator();
            }
        };
    }

    public K lastKey() {
        firstKey();
        return keyOf(lastEntry());
    }

    @Override
    public int size() {
        return entries.size();
    }

    public K firstKey() {
        return entries.iterator().next().getKey();
    }

    public Entry<K, V> firstEntry() {
        return at(0);
    }

    public Entry<K, V> lastEntry() {
        return at(size() - 1);
    }

    public Entry<K, V> pollFirstEntry() {
        return isEmpty() ? null : entries.remove(0);
    }

    public Entry<K, V> pollLastEntry() {
        return isEmpty() ? null : entries.remove(size() - 1);
    }

    public Entry<K, V> lowerEntry(K key) {
        return near(key, -1, -1);
    }

    public K lowerKey(K key) {
        return keyOf(lowerEntry(key));
    }

    public Entry<K, V> floorEntry(K key) {
        return near(key, 0, -1);
    }

    public K floorKey(K key) {
        return keyOf(floorEntry(key));
    }

    public Entry<K, V> ceilingEntry(K key) {
        return near(key, 0, 0);
    }

    public K ceilingKey(K key) {
        return keyOf(ceilingEntry(key));
    }

    public Entry<K, V> higherEntry(K key) {
        return near(key, 1, 0);
    }

    public K higherKey(K key) {
        return keyOf(higherEntry(key));
    }
}
