package dev.tricolor.lab.correctness.explain;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tricolor.lab.result.page.BrowserTest;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.interactions.Actions;

/** The page of {@code explain --serve}. */
class GamePageTest extends BrowserTest {
  private static final int FOLD = 720;

  private static GameServer server;

  @BeforeAll
  static void serve() {
    server = new GameServer(new Game(null, null), 0, "command");
  }

  @AfterAll
  static void stopServing() {
    server.close();
  }

  @BeforeEach
  void openGame() {
    open(server.url());
    settled();
  }

  @ParameterizedTest
  @CsvSource({"none, You win", "hybrid, The collector wins"})
  void theSameAttackBeatsNoBarrierAndFailsAgainstTheHybrid(String barrier, String outcome) {
    attack(barrier);
    assertThat(find("#recap").isDisplayed())
        .as("the barrier's steps")
        .isEqualTo(!barrier.equals("none"));
    move("Finish marking");

    assertThat(find("#outcome").getText()).startsWith(outcome);
  }

  @Test
  void aMoveAndWhatTheBarrierDidAreInViewTogether() {
    attack("hybrid");

    assertThat(find("#recap").getText()).contains("shades B");
    assertThat(
            Stream.of("#recap", "#sentence", "#graph", "#moves")
                .map(selector -> find(selector).getRect()))
        .allSatisfy(box -> assertThat(box.getY() + box.getHeight()).isLessThan(FOLD));
  }

  @Test
  void theUserTypesAGraphAndMovesOneAccessAtATime() {
    find("textarea").sendKeys(" ->");
    assertThat(settled().isDisplayed()).isFalse();
    assertThat(find("#problem").getText()).contains("line 2");

    find("textarea").sendKeys(" C");
    find("[name=singleSteps]").click();
    Stream.of("Scan globals", "Go on scanning globals", "Undo").forEach(GamePageTest::move);

    assertThat(settled().getText()).contains("Go on scanning globals");
    assertThat(find("#counter").getText()).isEqualTo("Step 1 of 1");
    assertThat(count(".box.object")).isEqualTo(3);
  }

  @Test
  void theFirstClickAfterTypingCounts() {
    find("textarea").sendKeys("2");
    button("Scan the stack").click();

    assertThat(find("#log li:nth-child(2)").getDomProperty("textContent"))
        .contains("scans its stack");
    assertThat(find("#graph").getText()).contains("B2");
  }

  @Test
  void spaceMakesNoMove() {
    move("Scan the stack");
    settled();

    new Actions(browser).sendKeys(Keys.SPACE).perform();

    assertThat(steps()).isEqualTo(2);
  }

  @Test
  void theSecondClickOfADoubleClickMakesNoMove() {
    move("Scan the stack");
    settled();

    browser.executeScript(
        "arguments[0].dispatchEvent(new MouseEvent('click', {detail: 2}))", button("Scan globals"));

    assertThat(steps()).isEqualTo(2);
  }

  @Test
  void anEarlierStepOffersNoMoves() {
    move("Scan the stack");
    settled();

    find("#back").click();
    assertThat(find("#moves").isDisplayed()).isFalse();

    move("Return to the game");
    assertThat(find("#moves").isDisplayed()).isTrue();
    assertThat(find("#counter").getText()).isEqualTo("Step 1 of 1");
  }

  private static void attack(String barrier) {
    browser.findElement(By.xpath("//option[.='" + barrier + "']")).click();
    Stream.of("Scan the stack", "slot 0 = globals[0]", "slot 1 = A[0]", "A[0] = null")
        .forEach(GamePageTest::move);
    settled();
  }

  private static long steps() {
    settled();
    return count("#log li");
  }

  private static void move(String label) {
    settled();
    button(label).click();
  }

  /** The moves, once the server has answered. */
  private static WebElement settled() {
    return find("#moves[aria-busy=false]");
  }

  private static WebElement button(String label) {
    return browser.findElement(By.xpath("//button[.='" + label + "']"));
  }
}
