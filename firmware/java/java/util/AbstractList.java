package java.util;

public abstract class AbstractList<E> extends AbstractCollection<E> implements List<E> {
    protected int modCount;

    @Override
    public E set(int index, E item) {
        throw new UnsupportedOperationException();
    }

    @Override
    public void add(int index, E item) {
        throw new UnsupportedOperationException();
    }

    @Override
    public E remove(int index) {
        throw new UnsupportedOperationException();
    }

    final void checkInsertion(int index) {
        if (index < 0 || index > size()) {
            throw new IndexOutOfBoundsException("Index: " + index + ", Size: " + size());
        }
    }

    @Override
    public boolean add(E item) {
        add(size(), item);
        return true;
    }

    @Override
    public boolean addAll(int index, Collection<? extends E> items) {
        checkInsertion(index);
        for (E item : new ArrayList<E>(items)) {
            add(index++, item);
        }
        return !items.isEmpty();
    }

    @Override
    public void clear() {
        while (!isEmpty()) {
            remove(size() - 1);
        }
    }

    @Override
    public int indexOf(Object item) {
        for (int i = 0; i < size(); i++) {
            if (Objects.equals(item, get(i))) {
                return i;
            }
        }
        return -1;
    }

    @Override
    public int lastIndexOf(Object item) {
        int index = size() - 1;
        while (index >= 0 && !Objects.equals(item, get(index))) {
            index--;
        }
        return index;
    }

    @Override
    public Iterator<E> iterator() {
        return new Cursor<E>(modCount) {
            @Override
            int changes() {
                return modCount;
            }

            @Override
            int count() {
                return size();
            }

            @Override
            E at(int index) {
                return get(index);
            }

            @Override
            void removeAt(int index) {
                AbstractList.this.remove(index);
            }
        };
    }

    @Override
    public List<E> subList(int from, int to) {
        checkInsertion(from);
        checkInsertion(to);
        if (from > to) {
            throw new IllegalArgumentException("fromIndex(" + from + ") > toIndex(" + to + ')');
        }
        return new SubList<>(this, from, size() - to);
    }

    private static final class SubList<E> extends AbstractList<E> {
        private final List<E> whole;
        private final int before;
        private final int after;

        SubList(List<E> whole, int before, int after) {
            this.whole = whole;
            this.before = before;
            this.after = after;
        }

        @Override
        public int size() {
            return whole.size() - before - after;
        }

        @Override
        public E get(int index) {
            return whole.get(before + Objects.checkIndex(index, size()));
        }

        @Override
        public E set(int index, E item) {
            return whole.set(before + Objects.checkIndex(index, size()), item);
        }

        @Override
        public void add(int index, E item) {
            checkInsertion(index);
            whole.add(before + index, item);
        }

        @Override
        public E remove(int index) {
            return whole.remove(before + Objects.checkIndex(index, size()));
        }
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof List<?> list && Arrays.equals(toArray(), list.toArray());
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(toArray());
    }
}
