package java.util;

/** An iterator over whatever has indexes. It notices changes that it did not make itself. */
abstract class Cursor<E> implements Iterator<E> {
    private int next;
    private boolean canRemove;
    private int changesSeen;

    Cursor(int changes) {
        changesSeen = changes;
    }

    abstract int changes();

    abstract int count();

    abstract E at(int index);

    abstract void removeAt(int index);

    static void checkUnchanged(int changesSeen, int changes) {
        if (changesSeen != changes) {
            throw new ConcurrentModificationException();
        }
    }

    @Override
    public boolean hasNext() {
        return next != count();
    }

    @Override
    public E next() {
        checkUnchanged(changesSeen, changes());
        if (next >= count()) {
            throw new NoSuchElementException();
        }
        canRemove = true;
        return at(next++);
    }

    @Override
    public void remove() {
        if (!canRemove) {
            throw new IllegalStateException();
        }
        checkUnchanged(changesSeen, changes());
        removeAt(--next);
        canRemove = false;
        changesSeen = changes();
    }
}
