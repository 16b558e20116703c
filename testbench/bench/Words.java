import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Everyday Java: builds random words, counts them in a map and sorts them, with garbage to collect. */
public final class Words {
    private static int seed = 1;

    private Words() {}

    private static int random(int count) {
        seed = (seed * 1021 + 24631) & 0xfffff;
        return (seed >> 8) % count;
    }

    private static String word() {
        StringBuilder text = new StringBuilder();
        for (int left = 1 + random(4); left > 0; left--) {
            text.append((char) ('a' + random(4)));
        }
        return text.toString();
    }

    private static int round(int checksum) {
        Map<String, Integer> counts = new HashMap<>();
        for (int i = 0; i < 200; i++) {
            String word = word();
            counts.put(word, counts.getOrDefault(word, 0) + 1);
        }
        List<String> words = new ArrayList<>(counts.keySet());
        words.sort(String::compareTo);
        for (String word : words) {
            checksum = (checksum * 31 + word.hashCode() * counts.get(word)) & 0xffffff;
        }
        return checksum;
    }

    public static void main(String[] arguments) {
        int checksum = 0;
        for (int left = Integer.parseInt(arguments[0]); left > 0; left--) {
            checksum = round(checksum);
        }
        System.out.println(checksum + " ");
    }
}
