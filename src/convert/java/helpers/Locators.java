package converted.helpers;

import java.util.List;
import org.openqa.selenium.By;
import org.openqa.selenium.SearchContext;
import org.openqa.selenium.WebElement;

/** Locators that WebDriver lacks. */
public final class Locators {
    static final String TEXT = "normalize-space(translate(., '\u00a0', ' '))";

    private Locators() {}

    static final class BySelenium extends By {
        final String locator;

        BySelenium(String locator) {
            this.locator = locator;
        }

        @Override
        public List<WebElement> findElements(SearchContext context) {
            throw new UnsupportedOperationException("Give this locator to browser.find: " + locator);
        }

        @Override
        public String toString() {
            return locator;
        }
    }

    static String xpathString(String text) {
        return text.contains("'") ? "concat('" + text.replace("'", "', \"'\", '") + "')" : "'" + text + "'";
    }

    /** One that only Selenium's engine can read, such as <code>dom=</code> or an extension's. */
    public static By bySelenium(String locator) {
        return new BySelenium(locator);
    }

    /** A link by all of its text, shown or not. <code>*</code> and <code>?</code> are wildcards. */
    public static By link(String text) {
        boolean isPattern = text.matches("(?s).*[*?\\[:].*");
        // In XHTML, //a finds nothing.
        return isPattern ? bySelenium("link=" + text) : By.xpath("//*[local-name() = 'a'][" + TEXT + " = " + xpathString(text) + "]");
    }

    public static By button(String caption) {
        String fits = "[" + TEXT + " = " + xpathString(caption) + "]";
        return By.xpath("//button" + fits + " | //input[@type = 'submit' or @type = 'button' or @type = 'reset'][@value" + fits + "]");
    }

    public static By byLabel(String text) {
        return bySelenium("label=exact:" + text);
    }

    /** The element with this id or, if there is none, with this name. */
    public static By byIdOrName(String text) {
        return By.xpath("//*[@id = %1$s] | /*[not(//*[@id = %1$s])]//*[@name = %1$s]".formatted(xpathString(text)));
    }
}
