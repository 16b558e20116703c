/** It fills the heap to the last byte, and nothing catches the error. */
public class Hoarder {
    static Object[] hoard;

    public static void main(String[] args) {
        while (true) hoard = new Object[] {hoard};
    }
}
