package java.util;

@SuppressWarnings("unchecked")
public class ArrayList<E>
        extends AbstractList<E> implements RandomAccess, Cloneable, java.io.Serializable {
    private Object[] items;
    private int size;

    public ArrayList() {
        this(4);
    }

    public ArrayList(int capacity) {
        if (capacity < 0) {
            throw new IllegalArgumentException("Illegal Capacity: " + capacity);
        }
        items = new Object[capacity];
    }

    public ArrayList(Collection<? extends E> others) {
        items = others.toArray();
        size = items.length;
    }

    public void ensureCapacity(int capacity) {
        if (capacity > items.length) {
            items = Arrays.copyOf(items, Math.max(capacity, size + size / 2));
        }
    }

    public void trimToSize() {
        items = Arrays.copyOf(items, size);
    }

    @Override
    public int size() {
        return size;
    }

    @Override
    public E get(int index) {
        return (E) items[Objects.checkIndex(index, size)];
    }

    @Override
    public E set(int index, E item) {
        E old = (E) items[Objects.checkIndex(index, size)];
        items[index] = item;
        return old;
    }

    @Override
    public boolean add(E item) {
        ensureCapacity(size + 1);
        items[size++] = item;
        modCount++;
        return true;
    }

    @Override
    public void add(int index, E item) {
        checkInsertion(index);
        ensureCapacity(size + 1);
        System.arraycopy(items, index, items, index + 1, size++ - index);
        items[index] = item;
        modCount++;
    }

    @Override
    public E remove(int index) {
        E old = (E) items[Objects.checkIndex(index, size)];
        System.arraycopy(items, index + 1, items, index, --size - index);
        items[size] = null;
        modCount++;
        return old;
    }

    @Override
    public void clear() {
        Arrays.fill(items, null);
        size = 0;
        modCount++;
    }

    @Override
    public Object clone() {
        return new ArrayList<>(this);
    }
}
