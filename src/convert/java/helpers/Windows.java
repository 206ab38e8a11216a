package converted.helpers;

import static converted.helpers.Values.itemsOf;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.openqa.selenium.By;
import org.openqa.selenium.Dimension;
import org.openqa.selenium.TimeoutException;
import org.openqa.selenium.WebDriverException;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.WindowType;
import org.openqa.selenium.remote.RemoteWebDriver;
import org.openqa.selenium.support.ui.WebDriverWait;

/** Finds elements, and selects frames and windows. */
public abstract class Windows extends Engine {
    private static final String OWN_FRAMES =
            "return [].filter.call(document.querySelectorAll('iframe, frame'), function (f) { return f.contentDocument })";
    private static final String ELEMENT_AT = "return document.querySelectorAll('*')[arguments[0] - 1] || document.seleniumFound";
    private static final String GLOBAL = "return arguments[0] == 'title' ? document.title : String(window[arguments[0]])";
    private static final String HAS_PAGE = "return document.readyState == 'complete'"
            + " && (location.href != 'about:blank' || !!(document.title || document.body && document.body.firstChild))";
    private static final String NAME_IN_VARIABLE = "var popup = window[arguments[0]];"
            + "return popup && popup.window === popup ? popup.name || (popup.name = 'selenium_blank' + Date.now()) : null";

    private final Set<String> knownWindows = new LinkedHashSet<>(List.of(mainWindow));
    private final Set<String> givenHandles = new HashSet<>(knownWindows);

    Windows(RemoteWebDriver driver) {
        super(driver);
    }

    public WebDriverWait waitUpTo(long milliseconds) {
        return new WebDriverWait(driver, Duration.ofMillis(milliseconds), Duration.ofMillis(50));
    }

    <T> Optional<T> within(long milliseconds, Supplier<Optional<T>> look) {
        try {
            return Optional.of(waitUpTo(milliseconds).until(unused -> look.get().orElse(null)));
        } catch (TimeoutException late) {
            return Optional.empty();
        }
    }

    WebElement elementAt(Object path) {
        Map<String, Object> parts = Values.mapOf(path);
        enter(frames.subList(0, frames.size() - ((Number) parts.get("up")).intValue()));
        WebElement found = null;
        for (Object position : itemsOf(parts.get("positions"))) {
            if (found != null) {
                enter(plus(entered, found));
            }
            found = (WebElement) driver.executeScript(ELEMENT_AT, position);
        }
        return found;
    }

    private List<WebElement> search(By locator) {
        List<WebElement> found = despiteDialogs(() -> driver.findElements(locator));
        if (!found.isEmpty() || !holdsRule("frames", "areSearched")) {
            return found;
        }
        List<WebElement> here = entered;
        for (Object frame : itemsOf(despiteDialogs(() -> driver.executeScript(OWN_FRAMES)))) {
            enter(plus(here, (WebElement) frame));
            List<WebElement> inner = search(locator);
            if (!inner.isEmpty()) {
                return inner;
            }
        }
        return found;
    }

    private void refuseClosedWindow() {
        if (isWindowClosed) {
            throw new StepException("Current window or frame is closed!");
        }
    }

    /** The matches in the selected frame or, failing that, in a frame inside it. The driver stays there. */
    public List<WebElement> findAll(By locator) {
        ready(":beforeRead");
        refuseClosedWindow();
        if (locator instanceof Locators.BySelenium own) {
            boolean isThere = Values.isTruthy(ask("isElementPresent", own.locator, ""));
            return isThere ? List.of(elementAt(ask(":locate", own.locator, ""))) : List.of();
        }
        List<WebElement> found = search(locator);
        if (found.isEmpty() && locator instanceof By.ByCssSelector css) {
            // The engine's CSS also looks into shadow roots.
            return findAll(Locators.bySelenium("css=" + css.getRemoteParameters().value()));
        }
        return found;
    }

    /** The first match. It waits only as long as the tool that recorded the test did. */
    public WebElement find(By locator) {
        return within(patience(), () -> findAll(locator).stream().findFirst())
                .orElseThrow(() -> new StepException("Element " + locator + " not found"));
    }

    void selectFrames(List<WebElement> path) {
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

    /** In the order in which they were first seen. */
    private List<String> windows() {
        Set<String> handles = driver.getWindowHandles();
        knownWindows.addAll(handles);
        return knownWindows.stream().filter(handles::contains).toList();
    }

    private Map<String, Object> inWindows(List<String> handles, String script, String argument) {
        ready(":ready");
        Map<String, Object> answers = new LinkedHashMap<>();
        for (String handle : handles) {
            try {
                driver.switchTo().window(handle);
                answers.put(handle, despiteDialogs(() -> driver.executeScript(script, argument)));
            } catch (WebDriverException closed) {
                answers.remove(handle);
            }
        }
        driver.switchTo().window(isWindowClosed ? mainWindow : window);
        enter(frames);
        return answers;
    }

    public List<Object> ofAllWindows(String name) {
        return new ArrayList<>(inWindows(windows(), GLOBAL, name).values());
    }

    private static Optional<String> lastOf(List<String> handles) {
        return handles.stream().reduce((earlier, later) -> later);
    }

    private Optional<String> windowWith(List<String> handles, String property, String wanted) {
        Map<String, Object> texts = inWindows(handles, GLOBAL, property);
        List<String> same = texts.keySet().stream().filter(handle -> wanted.equals(texts.get(handle))).toList();
        if (property.equals("name")) {
            return lastOf(same);
        }
        return same.stream().findFirst().or(() -> texts.keySet().stream()
                .filter(handle -> Values.isTruthy(ask(":matches", wanted, (String) texts.get(handle))))
                .findFirst());
    }

    private Optional<String> lookForWindow(String by, String wanted) {
        List<String> popUps = windows().stream().filter(handle -> !handle.equals(mainWindow)).toList();
        ready(":ready");
        return switch (by) {
            case "name", "title" -> windowWith(windows(), by, wanted);
            case "unnamed" -> windowWith(popUps, "name", "");
            case "variable" -> Optional.ofNullable(driver.executeScript(NAME_IN_VARIABLE, wanted))
                    .flatMap(name -> lookForWindow("name", (String) name));
            case "handle" -> windows().stream().filter(wanted::equals).findFirst();
            case "number" -> lastOf(popUps.stream().limit(Long.parseLong(wanted)).toList());
            case "newest" -> lastOf(popUps);
            default -> lookForWindow("name", wanted).or(() -> lookForWindow("variable", wanted)).or(() -> lookForWindow("title", wanted));
        };
    }

    private boolean isFrameName(String by, String name) {
        List<WebElement> found = by.equals("any") ? findAll(By.name(name)) : List.of();
        return !found.isEmpty() && found.get(0).getTagName().matches("i?frame");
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

    public void selectWindow(String by, String wanted) {
        Optional<String> found = within(Math.max(patience(), 1000), () -> lookForWindow(by, wanted));
        if (found.isPresent() || by.equals("newest")) {
            switchToWindow(found.orElse(mainWindow));
        } else if (isFrameName(by, wanted)) {
            selectFrame(By.name(wanted));
        } else {
            throw new StepException("There is no window " + wanted);
        }
    }

    public void waitForWindow(String by, String wanted, long milliseconds) {
        waitUpTo(milliseconds).withMessage("The window " + wanted + " did not load").until(unused -> lookForWindow(by, wanted)
                .map(handle -> Values.isTruthy(inWindows(List.of(handle), HAS_PAGE, "").get(handle)))
                .orElseGet(() -> isFrameName(by, wanted)));
    }

    public void openWindow(String url, String name) {
        Object address = url.isEmpty() ? "" : ready(":address", url, "");
        ready(":beforeAction");
        driver.executeScript("window.open(arguments[0], arguments[1])", address, name);
    }

    public void closeWindow() {
        ready(":beforeAction");
        refuseClosedWindow();
        if (window.equals(mainWindow)) {
            // Closing its last window would end the browser.
            mainWindow = driver.switchTo().newWindow(WindowType.TAB).getWindowHandle();
            driver.switchTo().window(window);
        }
        driver.close();
        recover();
    }

    public void focusWindow() {
        ready(":ready");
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

    /** Waits for a popup that the test has not met yet. */
    public String popUpHandle() {
        ready(":ready");
        String handle = within(timeLimit, () -> lastOf(windows().stream().filter(one -> !givenHandles.contains(one)).toList()))
                .orElseThrow(() -> new StepException("No popup opened"));
        givenHandles.add(handle);
        return handle;
    }
}
