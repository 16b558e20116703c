/** Structures that must survive while much else dies, wherever their only reference is. */
public class Garbage {
    static class Node {
        byte odd = 1;
        Node left;
        long value;
        Node right;
        Node(Node left, Node right, long value) { this.left = left; this.right = right; this.value = value; }
    }
    static class Labelled extends Node {
        String label;
        Labelled(int n) { super(null, null, n); label = "n" + n; }
    }

    static Node list;

    /** While the right half is made, the left is only on the operand stack. */
    static Node tree(int depth) { return depth == 0 ? new Labelled(7) : new Node(tree(depth - 1), tree(depth - 1), depth); }

    static long sum(Node node) {
        return node == null ? 0 : node.value + node.odd + sum(node.left) + sum(node.right) + (node instanceof Labelled l ? l.label.hashCode() : 0);
    }

    public static void main(String[] args) {
        int rounds = args.length > 0 ? Integer.parseInt(args[0]) : 60;
        Node kept = tree(3);
        int[][] rows = new int[rounds * 8][]; // more than the collector can keep pending
        long total = 0;
        for (int i = 0; i < rows.length; i++) {
            rows[i] = new int[] {i};
        }
        Object[] wrapped = new Object[rows.length];
        for (int i = 0; i < rows.length; i++) {
            wrapped[i] = new Object[] {rows[i]};
        }
        rows = null;
        for (int round = 0; round < rounds; round++) {
            list = new Node(round % 10 == 0 ? null : list, null, round);
            total += sum(tree(round % 6)) + new byte[round * 37].length;
        }
        for (Object item : wrapped) {
            total += ((int[]) ((Object[]) item)[0])[0];
        }
        System.out.println(total + " " + sum(kept) + " " + sum(list));
    }
}
