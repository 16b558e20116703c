package ej32.text;

import java.util.ArrayList;

/**
 * The regular expressions of String's methods: characters, escapes, . \d \s \w and classes, each
 * with * + ? or {m,n}; then ^ $ and |. Groups and all else throw UnsupportedOperationException.
 */
public final class SimplePattern {
    private final String regex;
    private final String text;
    private boolean mustReachEnd;
    private int matchStart;
    private int matchEnd;

    public SimplePattern(String regex, String text) {
        this.regex = regex;
        this.text = text;
        for (int atom = 0; atom < regex.length();) {
            atom = "|^$".indexOf(regex.charAt(atom)) >= 0 ? atom + 1 : quantifierEnd(atomEnd(atom));
        }
    }

    private RuntimeException unsupported() {
        return new UnsupportedOperationException("the regular expression " + regex);
    }

    private int at(int index) {
        return index < regex.length() ? regex.charAt(index) : -1;
    }

    private int singleEnd(int index) {
        boolean isEscape = at(index) == '\\';
        int last = at(isEscape ? index + 1 : index);
        if (last < 0 || Character.isSurrogate((char) last)
                || (isEscape && Character.digit(last, 36) >= 0 && "dswDSWtnrf".indexOf(last) < 0)) {
            throw unsupported();
        }
        return index + (isEscape ? 2 : 1);
    }

    private int atomEnd(int atom) {
        if ("()*+?{".indexOf(at(atom)) >= 0) {
            throw unsupported();
        }
        if (at(atom) != '[') {
            return singleEnd(atom);
        }
        int next = at(atom + 1) == '^' ? atom + 2 : atom + 1;
        do {
            if (at(next) == '[' || regex.startsWith("&&", next)) {
                throw unsupported();
            }
            next = singleEnd(next);
        } while (at(next) != ']');
        return next + 1;
    }

    private int quantifierEnd(int index) {
        if (at(index) == '{' && regex.indexOf('}', index) > 0) {
            return regex.indexOf('}', index) + 1;
        }
        return "*+?".indexOf(at(index)) >= 0 ? index + 1 : index;
    }

    private int literalAt(int index) {
        if (at(index) != '\\') {
            return at(index);
        }
        int control = "tnrf".indexOf(at(index + 1));
        return control >= 0 ? "\t\n\r\f".charAt(control) : at(index + 1);
    }

    private boolean singleFits(int index, char character) {
        int kind = at(index) == '\\' ? "dswDSW".indexOf(at(index + 1)) : -1;
        boolean fits = switch (kind % 3) {
            case 0 -> character >= '0' && character <= '9';
            case 1 -> character == ' ' || (character >= '\t' && character <= '\r');
            case 2 -> character == '_' || Character.digit(character, 36) >= 0;
            default -> character == literalAt(index);
        };
        return fits != (kind >= 3);
    }

    private boolean atomFits(int atom, int end, char character) {
        if (at(atom) == '.') {
            return "\n\r\u0085\u2028\u2029".indexOf(character) < 0;
        }
        if (at(atom) != '[') {
            return singleFits(atom, character);
        }
        boolean isNegated = at(atom + 1) == '^';
        for (int next = isNegated ? atom + 2 : atom + 1; next < end - 1;) {
            int after = singleEnd(next);
            boolean isRange = at(after) == '-' && after + 2 < end;
            if (isRange ? character >= literalAt(next) && character <= literalAt(after + 1)
                        : singleFits(next, character)) {
                return !isNegated;
            }
            next = isRange ? singleEnd(after + 1) : after;
        }
        return isNegated;
    }

    private int bound(int quantifier, boolean isUpper) {
        int mark = at(quantifier);
        if (mark != '{') {
            return isUpper ? (mark == '*' || mark == '+' ? Integer.MAX_VALUE : 1)
                    : mark == '*' || mark == '?' ? 0
                                                 : 1;
        }
        String bounds = regex.substring(quantifier + 1, quantifierEnd(quantifier) - 1);
        int comma = bounds.indexOf(',');
        String number =
                isUpper || comma < 0 ? bounds.substring(comma + 1) : bounds.substring(0, comma);
        return isUpper && number.isEmpty() ? Integer.MAX_VALUE : Integer.parseInt(number);
    }

    private boolean matchesFrom(int atom, int position) {
        if (at(atom) < 0 || at(atom) == '|') {
            matchEnd = position;
            return !mustReachEnd || position == text.length();
        }
        if (at(atom) == '^' || at(atom) == '$') {
            boolean isAtEnd = position == text.length()
                    || (position == text.length() - 1 && text.endsWith("\n"));
            return (at(atom) == '^' ? position == 0 : isAtEnd) && matchesFrom(atom + 1, position);
        }
        int end = atomEnd(atom);
        int most = Math.min(bound(end, true), text.length() - position);
        int count = 0;
        while (count < most && atomFits(atom, end, text.charAt(position + count))) {
            count++;
        }
        for (int least = bound(end, false); count >= least; count--) {
            if (matchesFrom(quantifierEnd(end), position + count)) {
                return true;
            }
        }
        return false;
    }

    private boolean matchesAt(int position) {
        matchStart = position;
        for (int atom = 0; !matchesFrom(atom, position); atom++) {
            while (at(atom) != '|') {
                if (at(atom) < 0) {
                    return false;
                }
                atom = quantifierEnd(atomEnd(atom));
            }
        }
        return true;
    }

    /** The next match, or at first the first. */
    private boolean find(boolean isFirst) {
        int position = isFirst ? 0 : Math.max(matchEnd, matchStart + 1);
        while (position <= text.length() && !matchesAt(position)) {
            position++;
        }
        return position <= text.length();
    }

    public boolean matchesAll() {
        mustReachEnd = true;
        return matchesAt(0);
    }

    public String[] split(int limit) {
        ArrayList<String> parts = new ArrayList<>();
        int done = 0;
        for (boolean isFirst = true; parts.size() + 1 != limit && find(isFirst); isFirst = false) {
            if (matchEnd > 0) {
                parts.add(text.substring(done, matchStart));
                done = matchEnd;
            }
        }
        parts.add(text.substring(done));
        while (limit == 0 && done > 0 && !parts.isEmpty()
                && parts.get(parts.size() - 1).isEmpty()) {
            parts.remove(parts.size() - 1);
        }
        return parts.toArray(new String[0]);
    }

    public String replace(String replacement, int limit) {
        if (replacement.indexOf('$') >= 0 || replacement.indexOf('\\') >= 0) {
            throw new UnsupportedOperationException("the replacement " + replacement);
        }
        StringBuilder result = new StringBuilder();
        int done = 0;
        for (int count = 0; count < limit && find(count == 0); count++) {
            result.append(text.substring(done, matchStart)).append(replacement);
            done = matchEnd;
        }
        return result.append(text.substring(done)).toString();
    }
}
