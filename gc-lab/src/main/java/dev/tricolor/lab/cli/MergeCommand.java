package dev.tricolor.lab.cli;

import dev.tricolor.lab.correctness.stress.StressPage;
import dev.tricolor.lab.correctness.stress.StressResult;
import dev.tricolor.lab.correctness.stress.StressShards;
import dev.tricolor.lab.correctness.stress.StressSummary;
import dev.tricolor.lab.pauses.compare.CompareResult;
import dev.tricolor.lab.pauses.compare.CompareSummary;
import dev.tricolor.lab.result.BadInputException;
import dev.tricolor.lab.result.shard.Campaign;
import dev.tricolor.lab.result.shard.Merged;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code tricolor merge}. */
@Command(
    name = "merge",
    description = "Makes one result from the shards of stress or compare.",
    sortOptions = false,
    footerHeading = "%nExample:%n",
    footer = {
      "  tricolor stress --seeds 4 --shard 1/2 --json 1.json",
      "  tricolor stress --seeds 4 --shard 2/2 --json 2.json",
      "  tricolor merge 1.json 2.json"
    })
final class MergeCommand implements Callable<Integer> {
  @Parameters(arity = "1..*", paramLabel = "FILE", description = "Each shard's JSON, in any order.")
  List<Path> files = new ArrayList<>();

  @Mixin Output output;
  @Mixin CsvOption csv;
  @Mixin ReportOption report;

  @Override
  public Integer call() {
    output.claim(csv.destination(), report.destination());
    Campaign campaign = Campaign.read(files);
    return switch (campaign.command()) {
      case "compare" -> publishComparison(campaign);
      case "stress" -> publishStress(campaign);
      default ->
          throw new BadInputException("results of " + campaign.command() + " have no shards");
    };
  }

  private int publishComparison(Campaign campaign) {
    CompareResult whole = CompareResult.merge(campaign);
    var summary = new CompareSummary(whole);
    return output.publish(
        Merged.of(campaign, whole),
        summary.text(List.of()),
        csv.of(summary::csv),
        report.of(summary::page));
  }

  private int publishStress(Campaign campaign) {
    if (csv.path != null) {
      throw new BadInputException("--csv is for the shards of compare, and these are of stress");
    }
    StressResult whole = StressShards.combine(campaign);
    return output.publish(
        Merged.of(campaign, whole), StressSummary.of(whole), report.of(() -> StressPage.of(whole)));
  }
}
