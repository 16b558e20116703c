package java.util;

import java.util.function.BiFunction;

/**
 * Chained buckets. Programs print maps, so this hashes, grows and orders its chains as the JDK's
 * does. The order differs only where that one would turn a chain into a tree.
 */
public class HashMap<K, V> extends AbstractMap<K, V> implements java.io.Serializable {
    private static final int LONG_CHAIN = 8;
    private static final int SMALL_TABLE = 64;

    static class Node<K, V> extends SimpleEntry<K, V> {
        int hash;
        Node<K, V> next;

        Node(K key, V value) {
            super(key, value);
        }
    }

    private Node<K, V>[] buckets;
    private int firstBucketCount = 16;
    private int size;
    private int changes;

    public HashMap() {}

    public HashMap(int capacity) {
        if (capacity < 0) {
            throw new IllegalArgumentException("Illegal initial capacity: " + capacity);
        }
        firstBucketCount = bucketsFor(capacity);
    }

    public HashMap(Map<? extends K, ? extends V> other) {
        putAll(other);
    }

    private static int bucketsFor(int capacity) {
        return capacity <= 1 ? 1 : 2 * Integer.highestOneBit(capacity - 1);
    }

    private static int hashOf(Object key) {
        int hash = Objects.hashCode(key);
        return hash ^ (hash >>> 16);
    }

    // LinkedHashMap overrides these four.

    Node<K, V> newNode(K key, V value) {
        return new Node<>(key, value);
    }

    void inserted() {}

    void forget(Node<K, V> node) {}

    /** The first for null. */
    Node<K, V> after(Node<K, V> node) {
        Node<K, V> next = node == null ? null : node.next;
        int index = node == null ? 0 : (node.hash & (buckets.length - 1)) + 1;
        while (next == null && size > 0 && index < buckets.length) {
            next = buckets[index++];
        }
        return next;
    }

    @Override
    final Node<K, V> find(Object key) {
        int hash = hashOf(key);
        Node<K, V> node = size == 0 ? null : buckets[hash & (buckets.length - 1)];
        while (node != null && (node.hash != hash || !Objects.equals(key, node.key))) {
            node = node.next;
        }
        return node;
    }

    /** Returns how many were in its chain before. */
    private int link(Node<K, V> node, boolean goesFirst) {
        int index = node.hash & (buckets.length - 1);
        int count = 0;
        Node<K, V> last = null;
        for (Node<K, V> other = buckets[index]; other != null; other = other.next) {
            last = other;
            count++;
        }
        if (goesFirst || last == null) {
            node.next = buckets[index];
            buckets[index] = node;
        } else {
            node.next = null;
            last.next = node;
        }
        return count;
    }

    @SuppressWarnings("unchecked")
    private void grow() {
        Node<K, V>[] old = buckets;
        buckets = new Node[old == null ? firstBucketCount : 2 * old.length];
        for (int i = 0; old != null && i < old.length; i++) {
            for (Node<K, V> node = old[i], next; node != null; node = next) {
                next = node.next;
                link(node, false);
            }
        }
    }

    private void growFor(int count) {
        if (buckets == null || count > buckets.length * 3 / 4) {
            grow();
        }
    }

    private void insert(K key, V value, boolean goesFirst) {
        growFor(0);
        Node<K, V> node = newNode(key, value);
        node.hash = hashOf(key);
        if (link(node, goesFirst) >= (goesFirst ? LONG_CHAIN - 1 : LONG_CHAIN)
                && buckets.length < SMALL_TABLE) {
            grow();
        }
        size++;
        changes++;
        inserted();
    }

    @Override
    public V put(K key, V value) {
        Node<K, V> node = find(key);
        if (node != null) {
            return node.setValue(value);
        }
        insert(key, value, false);
        growFor(size);
        return null;
    }

    @Override
    public void putAll(Map<? extends K, ? extends V> other) {
        if (buckets == null && !other.isEmpty()) {
            int needed = bucketsFor(other.size() * 4 / 3 + 1);
            firstBucketCount = firstBucketCount == 16 ? needed : Math.max(needed, firstBucketCount);
        }
        super.putAll(other);
    }

    @Override
    public V compute(K key, BiFunction<? super K, ? super V, ? extends V> function) {
        growFor(size);
        Node<K, V> node = find(key);
        int changesSeen = changes;
        V value = function.apply(key, node == null ? null : node.value);
        Cursor.checkUnchanged(changesSeen, changes);
        if (value == null) {
            remove(key);
        } else if (node == null) {
            insert(key, value, true);
        } else {
            node.value = value;
        }
        return value;
    }

    @Override
    public V remove(Object key) {
        Node<K, V> node = find(key);
        if (node != null) {
            unlink(node);
        }
        return node == null ? null : node.value;
    }

    private void unlink(Node<K, V> node) {
        int index = node.hash & (buckets.length - 1);
        if (buckets[index] == node) {
            buckets[index] = node.next;
        }
        for (Node<K, V> other = buckets[index]; other != null; other = other.next) {
            other.next = other.next == node ? node.next : other.next;
        }
        forget(node);
        size--;
        changes++;
    }

    @Override
    public int size() {
        return size;
    }

    @Override
    public Set<Entry<K, V>> entrySet() {
        return new View<Entry<K, V>>() {
            @Override
            public Iterator<Entry<K, V>> iterator() {
                return new Entries();
            }
        };
    }

    private final class Entries implements Iterator<Entry<K, V>> {
        private Node<K, V> next = after(null);
        private Node<K, V> last;
        private int changesSeen = changes;

        @Override
        public boolean hasNext() {
            return next != null;
        }

        @Override
        public Entry<K, V> next() {
            Cursor.checkUnchanged(changesSeen, changes);
            if (next == null) {
                throw new NoSuchElementException();
            }
            last = next;
            next = after(last);
            return last;
        }

        @Override
        public void remove() {
            if (last == null) {
                throw new IllegalStateException();
            }
            Cursor.checkUnchanged(changesSeen, changes);
            unlink(last);
            last = null;
            changesSeen = changes;
        }
    }
}
