package java.util;

/** In order of insertion. */
public class LinkedHashMap<K, V> extends HashMap<K, V> {
    private static final class Link<K, V> extends Node<K, V> {
        Link<K, V> older = this;
        Link<K, V> newer = this;

        Link(K key, V value) {
            super(key, value);
        }
    }

    /** In a ring with all the entries, between the newest and the oldest. */
    private final Link<K, V> ends = new Link<>(null, null);

    public LinkedHashMap() {}

    public LinkedHashMap(int capacity) {
        super(capacity);
    }

    public LinkedHashMap(Map<? extends K, ? extends V> other) {
        putAll(other);
    }

    protected boolean removeEldestEntry(Entry<K, V> eldest) {
        return false;
    }

    @Override
    void inserted() {
        if (removeEldestEntry(ends.newer)) {
            remove(ends.newer.key);
        }
    }

    @Override
    Node<K, V> newNode(K key, V value) {
        Link<K, V> link = new Link<>(key, value);
        link.older = ends.older;
        link.newer = ends;
        link.older.newer = link;
        ends.older = link;
        return link;
    }

    @Override
    void forget(Node<K, V> node) {
        Link<K, V> link = (Link<K, V>) node;
        link.older.newer = link.newer;
        link.newer.older = link.older;
    }

    @Override
    Node<K, V> after(Node<K, V> node) {
        Link<K, V> next = (node == null ? ends : (Link<K, V>) node).newer;
        return next == ends ? null : next;
    }
}
