package converted.helpers;

import static converted.helpers.Locators.partsOf;
import static converted.helpers.Project.SETTINGS;
import static converted.helpers.Project.listOf;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.openqa.selenium.By;
import org.openqa.selenium.Dimension;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.remote.RemoteWebDriver;
import org.openqa.selenium.support.ui.WebDriverWait;

/** The steps of a test. */
public final class Browser extends Page {
    Browser(RemoteWebDriver driver) {
        super(driver);
        setWindowSize(1280, 800);
    }

    void startTest() {
        switchWindow(mainWindow);
        setTimeLimit(((Number) SETTINGS.get("timeLimit")).longValue());
        ask("startTest");
    }

    // Checks

    public void keepError(Throwable error) {
        ask("store", "_error", Map.of("name", "Error", "message", String.valueOf(error.getMessage())));
    }

    /** Gives null for what cannot be read. Selenium's negated checks passed then. */
    public <T> T ifReadable(Supplier<T> look) {
        waitsForElements = false;
        try {
            return look.get();
        } catch (StepException unreadable) {
            return null;
        } finally {
            waitsForElements = true;
        }
    }

    /** For a Selenium pattern: glob:, exact:, or regexp: in JavaScript's syntax. */
    public TextPattern pattern(String text) {
        return new TextPattern(text, actual -> (Boolean) ask("fitsPattern", text, actual, true));
    }

    /** The same, for any part of a text. */
    public TextPattern partPattern(String text) {
        return new TextPattern(text, actual -> (Boolean) ask("fitsPattern", text, actual, false));
    }

    public WebDriverWait waitUpTo(long milliseconds) {
        return new WebDriverWait(driver, Duration.ofMillis(milliseconds), Duration.ofMillis(50));
    }

    // Loads

    public void setTimeLimit(long milliseconds) {
        session.put("timeLimit", milliseconds);
        driver.manage().timeouts().pageLoadTimeout(Duration.ofMillis(Math.max(milliseconds, 1)));
    }

    /** The step loads a new page. */
    public void loading(Runnable step, long... limit) {
        step.run();
        ask("waitForLoad", limit.length > 0 ? limit[0] : timeLimit(), true);
    }

    // Real input

    /** The first match, to be read. */
    public WebElement find(By locator) {
        return fetch(read("hold", locator));
    }

    /** The first match, for real input, once a user can see it. */
    public WebElement element(By locator) {
        return fetch(act("awaitShown", null, partsOf(locator)));
    }

    public Actions pointerAt(By locator) {
        WebElement target = element(locator);
        driver.executeScript("arguments[0].scrollIntoView({block: 'nearest'})", target);
        return new Actions(driver).moveToElement(target);
    }

    public void hover(By locator) {
        pointerAt(locator).perform();
        ask("refuseCovered", partsOf(locator));
    }

    public Actions keyboard() {
        act("nothing", null);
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

    public Object runFunction(String body, List<?> values) {
        act("nothing", null);
        return driver.executeScript(body, values.toArray());
    }

    // The browser

    /** Sizes the page, and not the window around it. */
    public void setWindowSize(int width, int height) {
        enter(List.of());
        driver.manage().window().setSize(new Dimension(width, height));
        int innerWidth = ((Number) driver.executeScript("return innerWidth")).intValue();
        int innerHeight = ((Number) driver.executeScript("return innerHeight")).intValue();
        driver.manage().window().setSize(new Dimension(2 * width - innerWidth, 2 * height - innerHeight));
    }

    public String windowHandle() {
        return window;
    }

    public void saveScreenshot(String name) {
        ask("nothing");
        try {
            Files.write(Files.createDirectories(Path.of("target", "screenshots")).resolve(name), driver.getScreenshotAs(OutputType.BYTES));
        } catch (IOException error) {
            throw new UncheckedIOException(error);
        }
    }

    public void dropSessionCookies() {
        driver.manage().getCookies().stream().filter(cookie -> cookie.getExpiry() == null).forEach(driver.manage()::deleteCookie);
    }

    // Extensions, scripts and rare commands, which run in engine/selenium.js

    /** Runs a command by its name, and gives what it reads. Its first cell may be a locator. */
    public Object runCommand(String name, Object... cells) {
        Object first = cells.length > 0 ? cells[0] : "";
        return ask("runCommand", name, first instanceof By by ? partsOf(by) : first, cells.length > 1 ? cells[1] : "");
    }

    public boolean holds(String condition, boolean... prefersGlobals) {
        return (Boolean) runCommand(":holds", condition, prefersGlobals.length > 0 && prefersGlobals[0] ? "globals" : "");
    }

    /** For a locator that only Selenium can read, such as <code>dom=</code> or an extension's. */
    public By locate(String text) {
        return new Locators("path", Project.toJson(runCommand(":locate", text)));
    }

    // The rest is done by the function of the same name in runtime.js
}
