/** What javac 21 adds: patterns in switches, over types, constants, enums and records. */
public class Patterns {
    sealed interface Shape {}
    record Circle(double radius) implements Shape {}
    record Pair(Shape left, Object right) implements Shape {}
    record Faulty() implements Shape {}
    record Throwing(int value) { public int value() { throw new IllegalStateException("accessor"); } }
    enum Unit implements Shape { DOT, LINE { } }

    static String describe(Object value) {
        return switch (value) {
            case null -> "nothing";
            case Integer n when n > 5 -> "large " + n;
            case Integer n -> "small " + n;
            case Pair(Circle(var radius), String name) -> name + radius;
            case Pair(Shape left, var right) -> describe(left) + "+" + describe(right);
            case Throwing(int n) -> "never";
            case int[] array -> "array " + array.length;
            case Shape shape -> switch (shape) {
                case Unit.DOT -> "dot";
                case Unit.LINE -> "line";
                case Circle circle -> circle.toString();
                default -> "shape";
            };
            default -> "other";
        };
    }

    static String constants(String text, Character letter, Unit unit) {
        return switch (text) { case "a", "b" -> "early"; case String s when s.length() > 1 -> "long"; default -> "late"; }
            + switch (letter) { case 'x' -> 1; case Character c when c > 'x' -> 2; default -> 3; }
            + switch (unit) { case DOT -> "."; case Unit u when u.ordinal() > 5 -> "?"; case Unit u -> u.name(); };
    }

    public static void main(String[] args) {
        for (Object value : new Object[] {null, 3, 9, new Pair(new Circle(2), "c"), new Pair(Unit.DOT, Unit.LINE),
                                          new int[2], new Circle(1), new Faulty(), "text"}) {
            System.out.println(describe(value));
        }
        System.out.println(constants("b", 'x', Unit.DOT) + constants("bb", 'y', Unit.LINE) + constants("c", 'a', Unit.DOT));
        try {
            describe(new Throwing(1));
        } catch (MatchException e) {
            System.out.println(e + " " + e.getCause());
        }
    }
}
