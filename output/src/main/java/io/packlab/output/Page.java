package io.packlab.output;

import static java.util.stream.Collectors.joining;

import java.util.Map;
import java.util.stream.Stream;

/** A page that is one file: its style, scripts and data are inline, and it may fetch nothing. */
public final class Page {
  private Page() {}

  /**
   * Returns a page.
   *
   * @param owner the class beside which the body and the scripts lie
   * @param name the name of its body, name.html
   * @param scripts the scripts to run, in order
   */
  public static String render(
      Class<?> owner, String name, String title, Object data, String... scripts) {
    return Template.fill(
        Page.class,
        "page.html",
        Map.of(
            "title", title.replace("&", "&amp;").replace("<", "&lt;"),
            "style", Template.read(Page.class, "page.css"),
            "body", Template.read(owner, name + ".html"),
            // With no "<" in it, no text of the user's can end the script element.
            "data", Json.of(data).replace("<", "\\u003c"),
            "scripts",
                Stream.concat(
                        Stream.of(Template.read(Page.class, "dom.js")),
                        Stream.of(scripts).map(script -> Template.read(owner, script)))
                    .map(script -> "<script>" + script + "</script>")
                    .collect(joining("\n"))));
  }
}
