import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;

/** Plans a morning, checks the plan, replans it, and stops a long search. Run it at the root of the clone. */
public final class Shift {
    private Shift() {
    }

    public static void main(String[] args) throws IOException {
        String morning = read("tables/morning.csv");
        try (Yardstep yardstep = new Yardstep()) {
            JsonObject plan = yardstep.run("solve", morning, Map.of("stacks", 6, "tiers", 5, "start", "09:00"), null);
            print("Plan", plan, "status", "objective");

            // The plan brings its clock along.
            print("Check", yardstep.run("verify", morning, Map.of("stacks", 6, "tiers", 5, "plan", plan), null), "valid", "objective");
            Map<String, ?> past = Map.of("stacks", 6, "tiers", 5, "done", plan, "through", "09:30");
            print("Replan", yardstep.run("solve", read("tables/morning-late.csv"), past, null), "status", "through");

            try {
                yardstep.run("solve", "container,stack,tier,departure\nA,1,1,noon-ish", Map.of(), null);
            } catch (IllegalArgumentException refusal) {
                System.out.println("Refused: " + refusal.getMessage());
            }

            JsonObject large = yardstep.run("solve", read("ladder/large/uniform-12x8-m0-01.json"), Map.of(), progress -> {
                if (!progress.get("gap").isJsonNull() && progress.get("gap").getAsDouble() < 0.15) {
                    yardstep.cancel();
                }
            });
            print("Good enough", large, "status", "stopReason");
        }
    }

    private static String read(String name) throws IOException {
        return Files.readString(Path.of("instances", name));
    }

    private static void print(String label, JsonObject document, String first, String second) {
        JsonObject answer = document.getAsJsonObject("answer");
        System.out.printf("%s: %s %s, %s %s%n", label, first, answer.get(first).getAsString(), second, answer.get(second).getAsString());
    }
}
