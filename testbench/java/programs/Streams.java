import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.util.Scanner;

/** Arguments, and the three streams. */
public class Streams {
    public static void main(String[] args) throws IOException {
        System.out.println(String.join("|", args));
        System.out.print("> ");
        BufferedReader reader = new BufferedReader(new InputStreamReader(System.in));
        int count = 0;
        for (String line; (line = reader.readLine()) != null; count++) {
            Scanner scanner = new Scanner(line);
            System.out.println(line.length() + " " + line + " " + (scanner.hasNextInt() ? scanner.nextInt() + 1 : -1));
        }
        System.err.print("lines: " + count);
        System.exit(count);
    }
}
