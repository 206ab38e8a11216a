package converted.helpers;

import java.util.List;
import org.openqa.selenium.By;
import org.openqa.selenium.SearchContext;
import org.openqa.selenium.WebElement;

/** Locators that WebDriver lacks. runtime.js reads them. */
public final class Locators extends By {
    private final List<String> parts;

    Locators(String... parts) {
        this.parts = List.of(parts);
    }

    @Override
    public List<WebElement> findElements(SearchContext context) {
        throw new UnsupportedOperationException("Only the steps of Browser read this locator: " + parts);
    }

    /** The strategy and its texts. */
    static List<?> partsOf(By locator) {
        if (locator instanceof By.Remotable standard) {
            return List.of(standard.getRemoteParameters().using(), standard.getRemoteParameters().value());
        }
        return ((Locators) locator).parts;
    }

    /** A link by all of its text, shown or not. <code>*</code> and <code>?</code> are wildcards. */
    public static By link(String text) {
        return new Locators("link", text);
    }

    public static By button(String caption) {
        return new Locators("button", caption);
    }

    public static By byLabel(String text) {
        return new Locators("label", text);
    }

    public static By byTestId(String text) {
        return new Locators("testId", text);
    }

    /** The element with this id or, if there is none, with this name. */
    public static By byIdOrName(String text) {
        return new Locators("idOrName", text);
    }

    public static By havingText(String selector, String text) {
        return new Locators("hasText", selector, text);
    }
}
