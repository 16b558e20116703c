import java.util.*;

/** Arrays, lists, maps and comparators, down to the order in which a map prints. */
public class Containers {
    record Person(String name, int age) {}

    static void show(Object... values) { System.out.println(Arrays.deepToString(values)); }

    static void refuse(Runnable action) {
        try {
            action.run();
            show("passed");
        } catch (RuntimeException e) {
            show(e.getClass());
        }
    }

    static void arrays(Random random) {
        int[] ints = new int[50];
        Arrays.setAll(ints, i -> random.nextInt(100) - 50);
        Arrays.sort(ints, 2, 48);
        System.arraycopy(ints, 0, ints, 3, 7);
        System.arraycopy(ints, 12, ints, 11, 5);
        byte[] bytes = {1, 2, 3, 4, 5, 6, 7};
        System.arraycopy(bytes, 0, bytes, 1, 6);
        show(ints, bytes, Arrays.hashCode(ints), Arrays.copyOfRange(ints, 48, 52), Arrays.equals(ints, ints.clone()), Arrays.binarySearch(new long[] {1, 3, 5}, 4));
        refuse(() -> System.arraycopy(ints, 45, ints, 0, 6));
        refuse(() -> System.arraycopy(ints, 0, bytes, 0, 1));
        refuse(() -> System.arraycopy(new Object[] {"a", 1}, 0, new String[2], 0, 2));
    }

    static void lists(List<Integer> list, Random random) {
        for (int i = 0; i < 30; i++) {
            list.add(random.nextInt(list.size() + 1), i);
        }
        list.remove(3);
        list.remove(Integer.valueOf(7));
        list.removeIf(n -> n % 5 == 0);
        list.subList(2, 5).clear();
        show(list.toString(), list.indexOf(9), list.hashCode(), list.equals(new ArrayList<>(list)), Collections.max(list));
        Collections.shuffle(list, random);
        show(list);
        list.sort(Comparator.reverseOrder());
        show(list);
        refuse(() -> list.get(list.size()));
        refuse(() -> { for (int n : list) list.add(n); });
        refuse(() -> List.of(1, 2).add(3));
    }

    static void maps(Map<String, Integer> map, Random random) {
        for (int i = 0; i < 70; i++) {
            String key = "k" + random.nextInt(60);
            switch (i % 5) {
                case 0 -> map.put(key, i);
                case 1 -> map.merge(key, 1, Integer::sum);
                case 2 -> map.computeIfAbsent(key, String::length);
                case 3 -> map.putIfAbsent(key, -i);
                default -> map.remove(key);
            }
        }
        show(map.toString(), new HashMap<>(map), new HashSet<>(map.keySet()), map.hashCode(), map.getOrDefault("none", 0));
        map.values().removeIf(n -> n < 3);
        show(map, map.containsValue(3), map.equals(new TreeMap<>(map)));
    }

    public static void main(String[] args) {
        Random random = new Random(1);
        arrays(random);
        lists(new ArrayList<>(), random);
        lists(new LinkedList<>(), random);
        maps(new HashMap<>(), random);
        maps(new LinkedHashMap<>(), random);
        maps(new TreeMap<>(), random);
        maps(new LinkedHashMap<>() { protected boolean removeEldestEntry(Map.Entry<String, Integer> eldest) { return size() > 9; } }, random);
        Person[] people = {new Person("Bo", 30), new Person("Al", 30), new Person("Cy", 20), new Person("Al", 10)};
        Arrays.sort(people, Comparator.comparingInt(Person::age).reversed());
        show((Object) people);
        Arrays.sort(people, Comparator.comparing(Person::name).thenComparingInt(Person::age));
        show((Object) people);
        Deque<Integer> deque = new ArrayDeque<>();
        Queue<Integer> queue = new PriorityQueue<>();
        TreeSet<Integer> set = new TreeSet<>();
        for (int i = 0; i < 12; i++) {
            deque.push(i);
            deque.offer(-i);
            queue.add(random.nextInt(50));
            set.add(random.nextInt(50));
        }
        show(deque.pop(), deque.pollLast(), deque, queue.poll(), queue.poll(), queue, set, set.floor(25), set.higher(set.first()), Optional.of(2).map(n -> n * 2));
    }
}
