package java.util;

public abstract class AbstractCollection<E> implements Collection<E> {
    @Override
    public boolean add(E item) {
        throw new UnsupportedOperationException();
    }

    /** An iterator that has just returned the item, or null. */
    private Iterator<E> past(Object item) {
        for (Iterator<E> items = iterator(); items.hasNext();) {
            if (Objects.equals(item, items.next())) {
                return items;
            }
        }
        return null;
    }

    @Override
    public boolean remove(Object item) {
        Iterator<E> items = past(item);
        if (items != null) {
            items.remove();
        }
        return items != null;
    }

    @Override
    public void clear() {
        removeIf(item -> true);
    }

    @Override
    public boolean containsAll(Collection<?> items) {
        for (Object item : items) {
            if (!contains(item)) {
                return false;
            }
        }
        return true;
    }

    @Override
    public boolean addAll(Collection<? extends E> items) {
        boolean hasChanged = false;
        for (E item : items == this ? new ArrayList<E>(items) : items) {
            hasChanged |= add(item);
        }
        return hasChanged;
    }

    @Override
    @SuppressWarnings("unchecked")
    public <T> T[] toArray(T[] array) {
        T[] result = array.length >= size() ? array : Arrays.copyOf(array, size());
        int count = 0;
        for (E item : this) {
            result[count++] = (T) item;
        }
        if (count < result.length) {
            result[count] = null;
        }
        return result;
    }

    @Override
    public String toString() {
        StringJoiner joiner = new StringJoiner(", ", "[", "]");
        for (E item : this) {
            joiner.add(item == this ? "(this Collection)" : String.valueOf(item));
        }
        return joiner.toString();
    }

    @Override
    public boolean isEmpty() {
        return size() == 0;
    }

    @Override
    public boolean contains(Object item) {
        return past(item) != null;
    }

    @Override
    public boolean removeAll(Collection<?> items) {
        return removeIf(items::contains);
    }

    @Override
    public boolean retainAll(Collection<?> items) {
        return removeIf(item -> !items.contains(item));
    }

    @Override
    public Object[] toArray() {
        return toArray(new Object[size()]);
    }
}
