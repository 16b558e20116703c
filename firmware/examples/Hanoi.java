/** The Towers of Hanoi: ej32 run firmware/examples/Hanoi.java -- 4 */
public class Hanoi {
    static long moves;

    static void move(int disks, String from, String to, String spare) {
        if (disks > 0) {
            move(disks - 1, from, spare, to);
            System.out.println(++moves + ": disk " + disks + " from " + from + " to " + to);
            move(disks - 1, spare, to, from);
        }
    }

    public static void main(String[] args) {
        move(args.length > 0 ? Integer.parseInt(args[0]) : 3, "left", "right", "middle");
    }
}
