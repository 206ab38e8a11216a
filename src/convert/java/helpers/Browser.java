package converted.helpers;

import static converted.helpers.Values.isTruthy;
import static converted.helpers.Values.itemsOf;
import static converted.helpers.Values.mapOf;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.openqa.selenium.By;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.StaleElementReferenceException;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.remote.RemoteWebDriver;
import org.openqa.selenium.support.ui.Select;

/** The steps of a test: what Selenium IDE did, and WebDriver has no word for. */
public final class Browser extends Commands {
    Browser(RemoteWebDriver driver) {
        super(driver);
        setWindowSize(1280, 800);
    }

    void startTest() {
        selectMainWindow();
        useRules(mapOf(Settings.ALL.get("rules")).keySet().iterator().next());
        setTimeLimit(((Number) Settings.ALL.get("timeLimit")).longValue());
        memory.keySet().removeAll(List.of("modifiers", "expectation"));
    }

    // Selenium's input. It sends events, so it reaches elements that a user could not.

    public void click(By locator) {
        command("click", locator);
    }

    public void setValue(By locator, String text) {
        command("type", locator, text);
    }

    public void setChecked(By locator, boolean isChecked) {
        command(isChecked ? "check" : "uncheck", locator);
    }

    public void choose(By locator, String by, String wanted) {
        command("select", locator, by + (by.equals("index") ? "=" : "=exact:") + wanted);
    }

    // Real input

    /** The first match that a user can see, for real input. */
    public WebElement element(By locator) {
        ready(":beforeAction");
        return waitUpTo(patience() > 0 ? patience() : 10_000)
                .ignoring(StaleElementReferenceException.class)
                .withMessage("Element " + locator + " is not shown")
                .until(unused -> findAll(locator).stream().filter(WebElement::isDisplayed).findFirst().orElse(null));
    }

    private static void sendKeysTo(WebElement field, String text) {
        if (!text.isEmpty()) {
            field.sendKeys("file".equals(field.getDomAttribute("type")) ? Settings.uploadPaths(text) : text);
        }
    }

    public void fill(By locator, String text) {
        WebElement field = element(locator);
        field.clear();
        sendKeysTo(field, text);
    }

    public void sendKeys(By locator, String text) {
        ready(":beforeAction");
        sendKeysTo(find(locator), text);
    }

    public void upload(By locator, String files) {
        command("attachFile", locator, files);
    }

    public void userCheck(By locator, boolean isChecked) {
        WebElement toggle = element(locator);
        if (toggle.isSelected() != isChecked) {
            toggle.click();
        }
    }

    /** By "text" is by a label as the markup has it, spaces and all. */
    public void userChoose(By locator, String by, String wanted) {
        WebElement list = element(locator);
        if (by.equals("index")) {
            new Select(list).selectByIndex(Integer.parseInt(wanted));
            return;
        }
        String compared = Map.of("label", Locators.TEXT, "text", ".").getOrDefault(by, "@" + by);
        By option = By.xpath(".//option[" + compared + " = " + Locators.xpathString(wanted) + "]");
        waitUpTo(patience()).withMessage("No option " + wanted).until(unused -> list.findElement(option)).click();
    }

    public Actions pointerAt(By locator) {
        WebElement element = element(locator);
        driver.executeScript("arguments[0].scrollIntoView({block: 'nearest'})", element);
        return new Actions(driver).moveToElement(element);
    }

    public void hover(By locator) {
        pointerAt(locator).perform();
        // The element may answer the pointer by going away.
        List<WebElement> found = findAll(locator);
        String isHovered = "return arguments[0].matches(arguments[0].localName + ':hover')";
        if (!found.isEmpty() && !isTruthy(driver.executeScript(isHovered, found.get(0)))) {
            throw new StepException("The pointer is at " + locator + ", but another element covers it");
        }
    }

    public Actions keyboard() {
        ready(":beforeAction");
        return new Actions(driver);
    }

    /** Presses keys together. */
    public void pressKeys(List<String> keys) {
        Actions actions = keyboard();
        keys.forEach(actions::keyDown);
        for (int index = keys.size() - 1; index >= 0; index--) {
            actions.keyUp(keys.get(index));
        }
        actions.perform();
    }

    // Reading

    /** Gives null for what cannot be read. Selenium's negated checks passed then. */
    public <T> T ifReadable(Supplier<T> read) {
        waitsForElements = false;
        try {
            return read.get();
        } catch (StepException unreadable) {
            return null;
        } finally {
            waitsForElements = true;
        }
    }

    /** For a Selenium pattern: glob:, exact:, or regexp: in JavaScript's syntax. */
    public TextPattern pattern(String text) {
        return new TextPattern(text, actual -> isTruthy(ready(":matches", text, actual)));
    }

    /** The same, for any part of a text. */
    public TextPattern partPattern(String text) {
        return new TextPattern(text, actual -> isTruthy(ready(":contains", text, actual)));
    }

    public String titleOf() {
        ready(":beforeRead");
        return (String) command("getTitle");
    }

    public String addressOf() {
        return (String) command("getLocation");
    }

    /** All the text of the page, hidden or not. */
    public String pageText() {
        return (String) command("getBodyText");
    }

    public String textOf(By locator) {
        return (String) command("getText", locator);
    }

    /** That of a checkbox or radio button is "on" or "off". */
    public String fieldValue(By locator) {
        return (String) command("getValue", locator);
    }

    public String attributeOf(By locator, String name) {
        // WebDriver's own command gives "true" for an attribute such as "checked", whatever it holds.
        if (driver.executeScript("return arguments[0].getAttribute(arguments[1])", find(locator), name) instanceof String value) {
            return value;
        }
        throw new StepException(locator + " has no attribute " + name);
    }

    public String propertyOf(By locator, String name) {
        return String.valueOf(find(locator).getAttribute(name));
    }

    public String selectedLabel(By locator) {
        return (String) command("getSelectedLabel", locator);
    }

    public boolean isPresent(By locator) {
        return !findAll(locator).isEmpty();
    }

    /** Whether no style hides an element. To Selenium, one of no size is visible too. */
    public boolean isDisplayed(By locator) {
        return isTruthy(command("isVisible", locator));
    }

    public boolean isChecked(By locator) {
        return isTruthy(command("isChecked", locator));
    }

    public long countOf(By locator) {
        ready(":beforeRead");
        if (locator instanceof Locators.BySelenium) {
            return ((Number) command("getElementCount", locator)).longValue();
        }
        return despiteDialogs(() -> driver.findElements(locator)).size();
    }

    // Dialogs

    public String takeDialog(String kind) {
        return (String) ready(":takeDialog", kind, "");
    }

    public boolean hasDialog(String kind) {
        ready(":ready");
        return itemsOf(dialogs.get("unread")).stream().anyMatch(dialog -> List.of(kind, "unknown").contains(mapOf(dialog).get("kind")));
    }

    public void answerNextConfirmation(boolean accepts) {
        command(accepts ? "chooseOkOnNextConfirmation" : "chooseCancelOnNextConfirmation");
    }

    /** Null cancels it. */
    public void answerNextPrompt(String text) {
        command(text == null ? "chooseCancelOnNextPrompt" : "answerOnNextPrompt", text == null ? "" : text);
    }

    /** For the coming dialogs in turn: whether to accept it, the text for a prompt, or null for no wish. */
    public void planAnswers(List<?> wishes) {
        ready(":ready");
        dialogs.put("planned", wishes.stream()
                .map(wish -> wish instanceof String ? Map.of("accept", true, "text", wish) : wish == null ? null : Map.of("accept", wish))
                .toList());
    }

    public void closeDialog(boolean accepts) {
        ready(":closeDialog", String.valueOf(accepts), "");
    }

    public void refuseUnreadDialog() {
        ready(":ready");
        List<Object> unread = itemsOf(dialogs.get("unread"));
        for (Object dialog : holdsRule("dialogs", "mustBeRead") ? unread : List.of()) {
            if (!"prompt".equals(mapOf(dialog).get("kind"))) {
                dialogs.put("unread", unread.stream().filter(other -> other != dialog).toList());
                throw new StepException("There was an unexpected dialog: " + mapOf(dialog).get("text"));
            }
        }
    }

    // The rest

    public void saveScreenshot(String name) {
        ready(":ready");
        try {
            Files.write(Files.createDirectories(Path.of("target", "screenshots")).resolve(name), driver.getScreenshotAs(OutputType.BYTES));
        } catch (IOException error) {
            throw new UncheckedIOException(error);
        }
    }

    public void dropSessionCookies() {
        driver.manage().getCookies().stream().filter(cookie -> cookie.getExpiry() == null).forEach(driver.manage()::deleteCookie);
    }
}
