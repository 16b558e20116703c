import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/**
 * Writes seeded programs that mix all types, operators, control structures, calls and exceptions, and
 * print a hash of all that they compute. Indexes, divisors and references are often bad on purpose.
 * Usage: java RandomPrograms FOLDER FIRST-SEED COUNT
 */
public class RandomPrograms {
    private static final String[] TYPES = {"int", "int", "int", "long", "byte", "short", "char", "float", "double"};
    private static final int METHOD_COUNT = 4;

    private final Random random;
    private final StringBuilder text = new StringBuilder();
    private final List<String> counters = new ArrayList<>();
    private int method;
    private int localsPerType;

    private RandomPrograms(long seed) {
        random = new Random(seed * 0x9e3779b97f4a7c15L);
    }

    private String pick(String... choices) {
        return choices[random.nextInt(choices.length)];
    }

    private static boolean isReal(String type) {
        return type.equals("float") || type.equals("double");
    }

    private String literal(String type) {
        String number = switch (random.nextInt(isReal(type) ? 6 : 4)) {
            case 0 -> Long.toString(random.nextLong() >> random.nextInt(64)) + 'L';
            case 1 -> pick("Integer.MIN_VALUE", "Integer.MAX_VALUE", "Long.MIN_VALUE", "-129", "256", "65536", "32");
            case 2, 3 -> Integer.toString(random.nextInt(9) - 2);
            case 4 -> Double.toHexString(Math.scalb(random.nextDouble() - 0.5, random.nextInt(80) - 30));
            default -> pick("Double.NaN", "-0.0", "1e308", "0x1p-1070", "0x1p-140");
        };
        return "(" + type + ") (" + number + ")";
    }

    private String counter() {
        return counters.isEmpty() ? "int0" : counters.get(random.nextInt(counters.size()));
    }

    private String index(int depth) {
        return switch (random.nextInt(8)) {
            case 0, 1, 2 -> counter();
            case 3 -> counter() + pick(" + 1", " - 1");
            case 4 -> Integer.toString(random.nextInt(6));
            default -> "(" + value("int", depth - 1) + ") & 3";
        };
    }

    private String node() {
        return pick("node", "node", "node", "node.next", "shared");
    }

    private String variable(String type, int depth) {
        return switch (random.nextInt(depth > 0 ? 7 : 5)) {
            case 0, 1, 2 -> type + random.nextInt(localsPerType);
            case 3 -> "Lazy." + type + "Static";
            case 4 -> node() + '.' + type + "Field";
            default -> type + "s[" + index(depth) + ']';
        };
    }

    private String operator(String type) {
        return isReal(type) ? pick("+", "-", "*", "/", "%") : pick("+", "+", "-", "*", "/", "%", "&", "|", "^", "<<", ">>", ">>>");
    }

    private String condition(int depth) {
        String type = pick(TYPES);
        return switch (random.nextInt(depth > 0 ? 7 : 4)) {
            case 0 -> node() + pick(" == null", " != null", " instanceof Twig", " == shared");
            case 1 -> counter() + pick(" < ", " <= ", " >= ", " > ") + pick("ints.length", "bytes.length", "0");
            case 2, 3, 4 -> value(type, depth - 1) + pick(" < ", " <= ", " == ", " != ", " >= ", " > ") + value(type, depth - 1);
            default -> "!(" + condition(depth - 1) + pick(" && ", " || ") + condition(depth - 1) + ')';
        };
    }

    private String value(String type, int depth) {
        String inner = switch (random.nextInt(depth > 0 ? 14 : 4)) {
            case 0 -> literal(type);
            case 1, 2, 3, 4 -> variable(type, depth);
            case 5, 6, 7 -> value(type, depth - 1) + ' ' + operator(type) + ' ' + value(type, depth - 1);
            case 8 -> pick("", "-") + value(pick(TYPES), depth - 1);
            case 9 -> condition(depth - 1) + " ? " + value(type, depth - 1) + " : " + value(type, depth - 1);
            case 10 -> assignment(type, depth - 1);
            case 11 -> node() + ".mix(" + value("int", depth - 1) + ", " + value("long", depth - 1) + ')';
            case 12 -> "(\"\" + " + value(pick("int", "long", "char", "byte"), depth - 1) + ").hashCode()";
            default -> method == 0 || !counters.isEmpty() ? counter()
                : "method" + random.nextInt(method) + '(' + value("int", depth - 1) + ", " + node() + ", " + value("double", depth - 1) + ')';
        };
        return "((" + type + ") (" + inner + "))";
    }

    private String assignment(String type, int depth) {
        return variable(type, depth) + switch (random.nextInt(4)) {
            case 0 -> pick("++", "--");
            case 1 -> ' ' + operator(type) + "= " + value(type, depth);
            default -> " = " + value(type, depth);
        };
    }

    private String loop(int depth) {
        String name = "i" + counters.size();
        String array = pick("ints", "bytes", pick(TYPES) + 's');
        String head = switch (random.nextInt(4)) {
            case 0 -> "@ = " + array + ".length" + pick(" - 1", " - 1", "") + "; @ >= " + pick("0", "0", "-1") + "; @--";
            case 1 -> "@ = 0; @ < 5; @ += 2";
            default -> "@ = " + pick("0", "0", "0", "-1") + "; @" + pick(" < ", " < ", " <= ") + array + ".length; @++";
        };
        counters.add(name);
        String body = block(depth - 1);
        counters.remove(name);
        return "for (int " + head.replace("@", name) + ") " + body;
    }

    private String guarded(int depth) {
        String name = "e" + depth;
        String caught = pick("RuntimeException", "RuntimeException", "ArithmeticException", "NullPointerException | IndexOutOfBoundsException");
        return "try " + block(depth - 1) + " catch (" + caught + ' ' + name + ") { note(" + name + "); " + statement(0) + " }"
            + (random.nextInt(4) == 0 ? " finally " + block(0) : "");
    }

    private String statement(int depth) {
        String type = pick(TYPES);
        return switch (random.nextInt(depth > 0 ? 14 : 7)) {
            case 0, 1, 2 -> assignment(type, 2) + ';';
            case 3, 4 -> "note(" + value(type, 3) + ");";
            case 5 -> pick(type + "s = new " + type + '[' + index(0) + " % 7];", "node = new Twig(" + node() + ");",
                           "shared = new Node(node);", "node = (Twig) " + node() + ';', "if (" + condition(0) + ") " + type + "s = null;");
            case 6 -> "if (" + condition(1) + ") " + (counters.isEmpty() ? "note(1L);" : pick("break;", "continue;", "return " + value("long", 1) + ';'));
            case 7, 8 -> "if (" + condition(2) + ") " + block(depth - 1) + " else " + block(depth - 1);
            case 9, 10 -> loop(depth);
            case 11 -> "switch (" + value("int", 1) + " % 6) { case -1: case 1: " + block(depth - 1) + " case 2: " + block(0)
                + " break; case " + pick("3", "4", "1000") + ": " + block(0) + " default: " + block(0) + '}';
            default -> guarded(depth);
        };
    }

    private String block(int depth) {
        StringBuilder block = new StringBuilder("{\n");
        for (int count = 1 + random.nextInt(2); count > 0; count--) {
            block.append(statement(depth)).append('\n');
        }
        return block.append('}').toString();
    }

    private void forEachType(String pattern) {
        for (String type : List.of("int", "long", "byte", "short", "char", "float", "double")) {
            text.append(pattern.replace("@", type).replace("#", literal(type))).append('\n');
        }
    }

    /** With four locals of each type, the frame is larger than the ring. */
    private void writeMethod() {
        localsPerType = 1 + random.nextInt(4);
        text.append("static long method" + method + "(int first, Node node, double last) {\n");
        forEachType("@[] @s = {#, (@) first, (@) last, #, 1};");
        for (int i = 0; i < localsPerType; i++) {
            forEachType("@ @" + i + " = " + (i == 0 ? "(@) first;" : "#;"));
        }
        for (int i = 0; i < 4; i++) {
            text.append("try ").append(block(2)).append(" catch (RuntimeException e) { note(e); }\n");
        }
        for (int i = 0; i < localsPerType; i++) {
            forEachType("note(@" + i + ");");
        }
        text.append("return ").append(value("long", 1)).append(";\n}\n");
    }

    private String program(String name) {
        text.append("public class " + name + " {\nstatic long hash;\nstatic Node shared = new Node(null);\n");
        text.append("""
            static void note(long value) { hash = hash * 1000003 + value + (hash >>> 40); }
            static void note(double value) { note(Double.doubleToLongBits(value)); }
            static void note(RuntimeException e) { note(e.getClass().getName().length()); }
            interface Mixer { default long mix(int a, long b) { return a * 31 + b; } }
            static class Twig extends Node {
                Twig(Node next) { super(next); }
                public long mix(int a, long b) { return longField += super.mix(a, b) ^ intField; }
            }
            static class Node implements Mixer {
                Node next;
                Node(Node next) { this.next = next; }
            """);
        forEachType("@ @Field = #;");
        text.append("}\nstatic class Lazy {\nstatic { note(hash); }\n");
        forEachType("static @ @Static = #;");
        text.append("}\n");
        for (method = 0; method < METHOD_COUNT; method++) {
            writeMethod();
        }
        text.append("public static void main(String[] args) {\nfor (int round = -1; round < 3; round++) {\n");
        for (int i = 0; i < METHOD_COUNT; i++) {
            text.append("try { note(method" + i + "(round, new Twig(shared), round / 3.0)); } catch (RuntimeException e) { note(e); }\n");
            text.append("System.out.println(hash);\n");
        }
        return text.append("}\nSystem.exit((int) hash & 63);\n}\n}\n").toString();
    }

    public static void main(String[] args) throws IOException {
        long first = Long.parseLong(args[1]);
        for (long seed = first; seed < first + Integer.parseInt(args[2]); seed++) {
            Files.writeString(Path.of(args[0], "Random" + seed + ".java"), new RandomPrograms(seed).program("Random" + seed));
        }
    }
}
