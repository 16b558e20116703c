import java.io.Serializable;

/** Dispatch, interfaces, casts and nested classes. */
public class Classes {
    interface Named { default String name() { return "named" + secret(); } private int secret() { return 1; } static String kind() { return "kind"; } }
    interface Polite extends Named { default String name() { return "polite " + Named.super.name(); } }
    interface Sized { long size(int a, long b, Object c); }
    abstract static class Shape implements Named { abstract int sides(); public String toString() { return name() + sides(); } }
    static class Square extends Shape implements Sized { int sides() { return 4; } public long size(int a, long b, Object c) { return a * b; } }
    static class Tile extends Square implements Polite, Cloneable {
        int[] corners = {1, 2};
        int sides() { return super.sides() + 1; }
        public Tile clone() { try { return (Tile) super.clone(); } catch (CloneNotSupportedException e) { return null; } }
    }
    static class Circle extends Shape { int sides() { return 0; } public String name() { return "circle"; } Object copy() throws Exception { return clone(); } }
    static class Box<T extends Comparable<T>> implements Comparable<Box<T>>, Sized {
        private final T item;
        Box(T item) { this.item = item; }
        public int compareTo(Box<T> other) { return item.compareTo(other.item); }
        public long size(int a, long b, Object c) { return a + b + c.hashCode(); }
    }

    private int count = 3;
    private int twice() { return 2 * count; }
    class Inner { int more() { return twice() + count++; } }

    static String kinds(Object x) {
        boolean[] tests = {x instanceof Shape, x instanceof Square, x instanceof Named, x instanceof Polite, x instanceof Sized,
            x instanceof Cloneable, x instanceof Serializable, x instanceof Object[], x instanceof Shape[], x instanceof Named[],
            x instanceof Object[][], x instanceof int[], x instanceof int[][], x instanceof Cloneable[], x instanceof CharSequence};
        StringBuilder text = new StringBuilder();
        for (boolean test : tests) {
            text.append(test ? 'y' : '.');
        }
        return text.toString();
    }

    public static void main(String[] args) {
        Shape[] shapes = {new Square(), new Tile(), new Circle()};
        for (Shape shape : shapes) {
            System.out.println(shape + " " + shape.getClass().getName() + " " + shape.getClass().getSuperclass().getSimpleName());
        }
        for (Sized sized : new Sized[] {new Tile(), new Box<>(1)}) {
            System.out.println(sized.size(3, 1L << 33, "c"));
        }
        for (Object x : new Object[] {null, new Object(), shapes[0], shapes[1], shapes[2], shapes, new Tile[0], new Polite[0],
                                      new int[0], new int[0][], new Shape[0][], "text", new Box<>("a")}) {
            System.out.println(kinds(x));
        }
        Comparable<Box<String>> box = new Box<>("pear");
        Tile tile = new Tile();
        Tile copy = tile.clone();
        System.out.println(box.compareTo(new Box<>("apple")) + " " + Named.kind() + (copy != tile) + (copy.corners == tile.corners));
        try {
            new Circle().copy();
        } catch (Exception e) {
            System.out.println(e);
        }
        Inner inner = new Classes().new Inner();
        int captured = inner.more();
        Named anonymous = new Named() { public String name() { return "anonymous" + captured; } };
        System.out.println(inner.more() + anonymous.name() + "[" + anonymous.getClass().getSimpleName() + "]" + Named.class);
        synchronized (tile) {
            System.out.println((Shape) (Object) null + " " + (copy != null) + (tile.getClass() == Tile.class) + tile.equals(copy) + (tile.hashCode() == tile.hashCode()));
        }
        System.out.println(new packaged.Base.Sibling().call() + new Stranger().call() + new Heir().call());
    }

    /** It cannot see the method of its name, so it does not override that. */
    static class Stranger extends packaged.Base { String hidden() { return "stranger"; } }
    static class Heir extends packaged.Base.Sibling { public String hidden() { return "heir"; } }
}
