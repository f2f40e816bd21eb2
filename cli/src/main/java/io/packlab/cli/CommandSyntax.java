package io.packlab.cli;

import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/**
 * Declares a command's arguments to picocli, whose annotations are too slow to read in a short run.
 * An option is written as the help shows it, as in {@code "-o, --output=FILE"}. The help lists the
 * options in the order in which they are declared.
 */
final class CommandSyntax {

  final CommandSpec spec = CommandSpec.create();

  CommandSyntax(String description) {
    spec.usageMessage().description(description);
  }

  Argument<Boolean> flag(String form, String help) {
    return this.<Boolean>custom(
            form, help, option -> option.type(boolean.class).initialValue(false))
        .orElse(false);
  }

  <T> Argument<T> option(String form, Class<T> type, String help) {
    return add(builder(form, help).type(type));
  }

  <T> Argument<List<T>> repeated(String form, Class<T> type, String help) {
    return this.<List<T>>add(builder(form, help).type(List.class).auxiliaryTypes(type))
        .orElse(List.of());
  }

  /** An option that takes NAME=VALUE, and may be repeated. */
  Argument<Map<String, String>> pairs(String form, String help) {
    return this.<Map<String, String>>add(
            builder(form, help).type(Map.class).auxiliaryTypes(String.class, String.class))
        .orElse(Map.of());
  }

  /** An option that needs more of picocli's settings. They must give it the type T. */
  <T> Argument<T> custom(String form, String help, Consumer<OptionSpec.Builder> settings) {
    OptionSpec.Builder option = builder(form, help);
    settings.accept(option);
    return add(option);
  }

  /** Lists the options of another syntax after those that are declared so far. */
  void append(CommandSyntax other) {
    other.spec.options().forEach(spec::addOption);
  }

  void helpOption() {
    add(builder("-h, --help", "Show this help.").usageHelp(true));
  }

  <T> Argument<T> operand(String label, Class<T> type, String help) {
    return add(operand(label, help).type(type).arity("1").required(true));
  }

  <T> Argument<T> optionalOperand(String label, Class<T> type, String help) {
    return add(operand(label, help).type(type).arity("0..1"));
  }

  /** All the operands that are left, of which there must be one. */
  Argument<List<String>> operands(String label, String help) {
    return add(
        operand(label, help)
            .index(spec.positionalParameters().size() + "..*")
            .type(List.class)
            .auxiliaryTypes(String.class)
            .arity("1..*")
            .required(true));
  }

  private static OptionSpec.Builder builder(String form, String help) {
    int equals = form.indexOf('=');
    String names = equals < 0 ? form : form.substring(0, equals);
    int comma = names.indexOf(", ");
    OptionSpec.Builder option =
        comma < 0
            ? OptionSpec.builder(names)
            : OptionSpec.builder(names.substring(0, comma), names.substring(comma + 2));
    return option.description(help).paramLabel(form.substring(equals + 1));
  }

  private PositionalParamSpec.Builder operand(String label, String help) {
    return PositionalParamSpec.builder()
        .index(Integer.toString(spec.positionalParameters().size()))
        .paramLabel(label)
        .description(help);
  }

  private <T> Argument<T> add(OptionSpec.Builder builder) {
    OptionSpec option = builder.build();
    spec.addOption(option);
    return new Argument<>(option, null);
  }

  private <T> Argument<T> add(PositionalParamSpec.Builder builder) {
    PositionalParamSpec operand = builder.build();
    spec.addPositional(operand);
    return new Argument<>(operand, null);
  }
}
