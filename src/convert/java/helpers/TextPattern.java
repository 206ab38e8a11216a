package converted.helpers;

import java.util.function.Predicate;
import java.util.regex.Pattern;

/** What a text may or may not fit. */
public record TextPattern(String description, Predicate<String> judge) {
    /** Fits a text that has a match anywhere in it. */
    public static TextPattern regex(String expression) {
        return new TextPattern(expression, Pattern.compile(expression).asPredicate());
    }

    public static TextPattern containing(String part) {
        return new TextPattern("*" + part + "*", text -> text.contains(part));
    }

    /** What could not be read fits nothing. */
    public boolean fits(String text) {
        return text != null && judge.test(text);
    }
}
