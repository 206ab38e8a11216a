package converted.helpers;

import static converted.helpers.Locators.partsOf;
import static converted.helpers.Project.SETTINGS;
import static converted.helpers.Project.listOf;
import static converted.helpers.Project.mapOf;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.openqa.selenium.By;
import org.openqa.selenium.Dimension;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.TimeoutException;
import org.openqa.selenium.WebDriverException;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.WindowType;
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
        switchToWindow(mainWindow);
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

    public void waitForLoad(long milliseconds) {
        ask("waitForLoad", milliseconds, false);
    }

    /** The step loads a new page. */
    public void loading(Runnable step, long... limit) {
        step.run();
        ask("waitForLoad", limit.length > 0 ? limit[0] : timeLimit(), true);
    }

    public void open(String url) {
        if (frames.isEmpty()) {
            driver.get((String) act("wholeAddress", null, url));
            ask("noteOpened");
        } else {
            loading(() -> act("navigate", null, url));
        }
    }

    public void reload() {
        loading(() -> act("reload", null));
    }

    public void goBack() {
        act("nothing", null);
        driver.navigate().back();
        selectFrames(List.of());
    }

    public void goForward() {
        act("nothing", null);
        driver.navigate().forward();
        selectFrames(List.of());
    }

    // Input

    /** Sends Selenium's events, and so fills a hidden or read-only field too. */
    public void setValue(By locator, String text) {
        if (act("setValue", locator, text) != null) {
            upload(locator, text);
        }
    }

    public void upload(By locator, String files) {
        fetch(act("hold", locator)).sendKeys(Project.uploadPaths(files));
    }

    /** The first match, to be read. */
    public WebElement find(By locator) {
        return fetch(read("hold", locator));
    }

    /** The first match, for real input, once a user can see it. */
    public WebElement element(By locator) {
        return fetch(act("holdShown", null, partsOf(locator)));
    }

    private static void sendKeysTo(WebElement field, String text) {
        if (!text.isEmpty()) {
            field.sendKeys("file".equals(field.getDomAttribute("type")) ? Project.uploadPaths(text) : text);
        }
    }

    public void sendKeys(By locator, String text) {
        sendKeysTo(fetch(act("hold", locator)), text);
    }

    public void fill(By locator, String text) {
        WebElement field = element(locator);
        field.clear();
        sendKeysTo(field, text);
    }

    public void userCheck(By locator, boolean isOn) {
        WebElement toggle = element(locator);
        if (toggle.isSelected() != isOn) {
            toggle.click();
        }
    }

    public void userChoose(By locator, String by, String wanted) {
        fetch(act("holdOption", locator, by, wanted)).click();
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

    // Frames and windows

    private void selectFrames(List<WebElement> path) {
        frames = path;
        enter(path);
    }

    public void selectFrame(By locator) {
        WebElement frame = find(locator);
        selectFrames(plus(entered, frame));
    }

    public void selectFrameAt(long index) {
        selectFrame(By.xpath("(//iframe | //frame)[" + (index + 1) + "]"));
    }

    public void selectParentFrame() {
        selectFrames(frames.subList(0, Math.max(frames.size() - 1, 0)));
    }

    public void selectTopFrame() {
        selectFrames(List.of());
    }

    private void switchToWindow(String handle) {
        driver.switchTo().window(handle);
        window = handle;
        isWindowClosed = false;
        frames = List.of();
        entered = List.of();
    }

    public void selectMainWindow() {
        switchToWindow(mainWindow);
    }

    private final Set<String> knownWindows = new LinkedHashSet<>();

    /** The main one, and then the popups in the order in which they were first seen. */
    private List<Map<String, Object>> describeWindows(String name) {
        ask("nothing");
        knownWindows.addAll(driver.getWindowHandles());
        List<Map<String, Object>> described = new ArrayList<>();
        for (String handle : List.copyOf(knownWindows)) {
            try {
                driver.switchTo().window(handle);
                Object facts = despiteDialogs(() -> driver.executeScript(RUNTIME + "\nreturn " + "describeWindow" + "(...arguments)", handle, name));
                described.add(handle.equals(mainWindow) ? 0 : described.size(), mapOf(facts));
            } catch (WebDriverException closed) {
                knownWindows.remove(handle);
            }
        }
        driver.switchTo().window(isWindowClosed ? mainWindow : window);
        enter(frames);
        return described;
    }

    public List<Object> ofAllWindows(String name) {
        return describeWindows(name).stream().map(facts -> facts.get("property")).toList();
    }

    /** Selenium took a frame's name for a window's too. Such a one has no handle. */
    private Map<String, Object> lookForWindow(String by, String wanted) {
        Object name = ask("nameInVariable", wanted);
        Object facts = ask("chooseWindow", describeWindows(""), by, wanted, name);
        boolean isFrame = facts == null && by.equals("any") && (Boolean) ask("isPresent", List.of("frame", wanted));
        return facts != null ? mapOf(facts) : isFrame ? Map.of("isLoaded", true) : Map.of();
    }

    public void selectWindow(String by, String wanted) {
        Number patience = (Number) mapOf(mapOf(session.get("rules")).get("waiting")).get("forElement");
        try {
            waitUpTo(Math.max(patience.longValue(), 2000)).until(unused -> !lookForWindow(by, wanted).isEmpty());
        } catch (TimeoutException none) {
            if (!by.equals("newest")) {
                throw new StepException("There is no window " + wanted);
            }
        }
        Map<String, Object> facts = lookForWindow(by, wanted);
        if (facts.containsKey("handle") || by.equals("newest")) {
            switchToWindow((String) facts.getOrDefault("handle", mainWindow));
        } else {
            selectFrame(new Locators("frame", wanted));
        }
    }

    public void waitForWindow(String by, String wanted, long milliseconds) {
        waitUpTo(milliseconds).withMessage("The window " + wanted + " did not load").until(unused -> lookForWindow(by, wanted).get("isLoaded"));
    }

    public void closeWindow() {
        act("nothing", null);
        if (window.equals(mainWindow)) {
            // Closing its last window would end the browser.
            mainWindow = driver.switchTo().newWindow(WindowType.TAB).getWindowHandle();
            driver.switchTo().window(window);
        }
        driver.close();
        recover();
    }

    public void focusWindow() {
        read("nothing", null);
        driver.executeScript("window.focus()");
    }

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

    private final Set<Object> metPopUps = new HashSet<>();

    /** Waits for a popup that the test has not met yet. */
    public String popUpHandle() {
        Object handle = waitUpTo(timeLimit()).withMessage("No popup opened").until(unused -> describeWindows("").stream()
                .skip(1)
                .map(facts -> facts.get("handle"))
                .filter(one -> !metPopUps.contains(one))
                .reduce(null, (earlier, later) -> later));
        metPopUps.add(handle);
        return (String) handle;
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

    private static final List<?> EXTENSIONS = listOf(SETTINGS.get("extensions")).stream()
            .map(file -> Map.of("file", file, "source", Project.readFile((String) file)))
            .toList();

    /** Runs a command by its name, and gives what it reads. Its first cell may be a locator. */
    public Object command(String name, Object... cells) {
        Object first = cells.length > 0 ? cells[0] : "";
        List<?> locator = first instanceof By by ? partsOf(by) : null;
        List<Object> tasks = List.of(Map.of("command", name, "target", locator == null ? first : "given", "value", cells.length > 1 ? cells[1] : ""));
        Object value = null;
        while (!tasks.isEmpty()) {
            Object reply = ask("runCommand", tasks, EXTENSIONS, mapOf(tasks.get(0)).get("target").equals("given") ? locator : null);
            Map<String, Object> progress = reply == null ? Map.of("tasks", tasks.subList(1, tasks.size())) : mapOf(reply);
            tasks = listOf(progress.get("tasks"));
            value = progress.getOrDefault("value", value);
            listOf(progress.getOrDefault("log", List.of())).forEach(System.out::println);
            if (progress.containsKey("errand")) {
                runErrand(mapOf(progress.get("errand")));
            }
        }
        return value;
    }

    private void runErrand(Map<String, Object> errand) {
        String text = (String) errand.get("text");
        long milliseconds = errand.get("milliseconds") instanceof Number time ? time.longValue() : 0;
        WebElement found = errand.containsKey("element") ? fetch(errand.get("element")) : null;
        switch ((String) errand.get("kind")) {
            case "install" -> despiteDialogs(() -> driver.executeScript(listOf(SETTINGS.get("engine")).stream()
                    .map(file -> Project.readFile((String) file))
                    .collect(Collectors.joining("\n"))));
            case "open" -> open((String) ask("onBase", text));
            case "waitForLoad" -> waitForLoad(milliseconds);
            case "selectFrame" -> selectFrames(plus(entered, found));
            case "selectParentFrame" -> selectParentFrame();
            case "selectTopFrame" -> selectTopFrame();
            case "upload" -> found.sendKeys(Project.uploadPaths(text));
            case "sendKeys" -> found.sendKeys(text);
            default -> sleep(milliseconds);
        }
    }

    /** The last value of a script, which sees the variables as storedVars. */
    public Object evaluate(String script) {
        return command("getEval", script);
    }

    /** The same for a script that sees the variables by their names. */
    public Object compute(String script) {
        return command(":compute", script);
    }

    public boolean holds(String condition, boolean... prefersGlobals) {
        return (Boolean) command(":holds", condition, prefersGlobals.length > 0 && prefersGlobals[0] ? "globals" : "");
    }

    public String fillCell(String cell) {
        return (String) command(":fill", cell);
    }

    /** For a locator that only Selenium can read, such as <code>dom=</code> or an extension's. */
    public By locate(String text) {
        return new Locators("path", Project.toJson(command(":locate", text)));
    }

    // The rest is done by the function of the same name in runtime.js
}
