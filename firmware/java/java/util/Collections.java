package java.util;

public final class Collections {
    private Collections() {}

    @SafeVarargs
    static <E> List<E> frozenList(E... items) {
        for (E item : items) {
            Objects.requireNonNull(item);
        }
        return unmodifiableList(Arrays.asList(items.clone()));
    }

    @SafeVarargs
    static <E> Set<E> frozenSet(E... items) {
        Set<E> set = new LinkedHashSet<>(frozenList(items));
        if (set.size() < items.length) {
            throw new IllegalArgumentException("duplicate element");
        }
        return unmodifiableSet(set);
    }

    @SuppressWarnings("unchecked")
    static <K, V> Map<K, V> frozenMap(Object... keysAndValues) {
        List<Object> items = frozenList(keysAndValues);
        Map<K, V> map = new LinkedHashMap<>();
        for (int i = 0; i < items.size(); i += 2) {
            if (map.put((K) items.get(i), (V) items.get(i + 1)) != null) {
                throw new IllegalArgumentException("duplicate key: " + items.get(i));
            }
        }
        return unmodifiableMap(map);
    }

    public static <E> List<E> unmodifiableList(List<? extends E> list) {
        return new AbstractList<E>() {
            @Override
            public int size() {
                return list.size();
            }

            @Override
            public E get(int index) {
                return list.get(index);
            }
        };
    }

    public static <E> Set<E> unmodifiableSet(Set<? extends E> set) {
        return new AbstractSet<E>() {
            @Override
            public int size() {
                return set.size();
            }

            @Override
            public boolean contains(Object item) {
                return set.contains(item);
            }

            @Override
            public Iterator<E> iterator() {
                return unmodifiableList(new ArrayList<E>(set)).iterator();
            }
        };
    }

    @SuppressWarnings("unchecked")
    public static <K, V> Map<K, V> unmodifiableMap(Map<? extends K, ? extends V> map) {
        return new AbstractMap<K, V>() {
            @Override
            public Set<Entry<K, V>> entrySet() {
                return unmodifiableSet(((Map<K, V>) map).entrySet());
            }
        };
    }

    public static <T> void swap(List<T> list, int first, int second) {
        list.set(first, list.set(second, list.get(first)));
    }

    public static void reverse(List<?> list) {
        for (int i = 0; i < list.size() / 2; i++) {
            swap(list, i, list.size() - 1 - i);
        }
    }

    public static void shuffle(List<?> list, Random random) {
        for (int count = list.size(); count > 1; count--) {
            swap(list, count - 1, random.nextInt(count));
        }
    }

    public static void shuffle(List<?> list) {
        shuffle(list, new Random());
    }

    public static <T extends Comparable<? super T>> void sort(List<T> list) {
        list.sort(null);
    }

    public static <T> void sort(List<T> list, Comparator<? super T> order) {
        list.sort(order);
    }

    private static <T> T extreme(
            Collection<? extends T> items, Comparator<? super T> order, int sign) {
        T best = items.iterator().next();
        for (T item : items) {
            best = Integer.signum(Arrays.compare(item, best, order)) == sign ? item : best;
        }
        return best;
    }

    public static int frequency(Collection<?> items, Object wanted) {
        int count = 0;
        for (Object item : items) {
            count += Objects.equals(wanted, item) ? 1 : 0;
        }
        return count;
    }

    @SuppressWarnings("unchecked")
    public static <T> List<T> nCopies(int count, T item) {
        T[] items = (T[]) new Object[count];
        Arrays.fill(items, item);
        return unmodifiableList(Arrays.asList(items));
    }

    @SafeVarargs
    public static <T> boolean addAll(Collection<? super T> collection, T... items) {
        return collection.addAll(Arrays.asList(items));
    }

    public static <T extends Object & Comparable<? super T>> T min(Collection<? extends T> items) {
        return extreme(items, null, -1);
    }

    public static <T> T min(Collection<? extends T> items, Comparator<? super T> order) {
        return extreme(items, order, -1);
    }

    public static <T extends Object & Comparable<? super T>> T max(Collection<? extends T> items) {
        return extreme(items, null, 1);
    }

    public static <T> T max(Collection<? extends T> items, Comparator<? super T> order) {
        return extreme(items, order, 1);
    }

    public static <T> int binarySearch(List<? extends Comparable<? super T>> list, T key) {
        return Arrays.search(0, list.size(), i -> list.get(i).compareTo(key));
    }

    public static <T> List<T> emptyList() {
        return List.of();
    }

    public static <T> Set<T> emptySet() {
        return Set.of();
    }

    public static <K, V> Map<K, V> emptyMap() {
        return Map.of();
    }

    public static <T> List<T> singletonList(T item) {
        return nCopies(1, item);
    }

    public static <T> Comparator<T> reverseOrder() {
        return reverseOrder(null);
    }

    public static <T> Comparator<T> reverseOrder(Comparator<T> order) {
        return (a, b) -> Arrays.compare(b, a, order);
    }
}
