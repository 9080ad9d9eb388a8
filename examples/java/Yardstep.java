import com.google.gson.Gson;
import com.google.gson.JsonObject;
import com.sun.jna.Callback;
import com.sun.jna.Library;
import com.sun.jna.Native;
import com.sun.jna.Pointer;
import java.lang.ref.Reference;
import java.util.Map;
import java.util.function.Consumer;

/** Yardstep's C interface through JNA. An object is a token: it runs any number of commands, and can cancel them all. */
public final class Yardstep implements AutoCloseable {
    /** The functions of yardstep.h. A document is a Pointer and not a String, since it must be freed. */
    interface Functions extends Library {
        Pointer yardstep_run(String command, String input, String options, long token, Progress onProgress, Pointer context);

        void yardstep_free(Pointer document);

        long yardstep_token_new();

        void yardstep_cancel(long token);

        void yardstep_token_free(long token);
    }

    interface Progress extends Callback {
        void invoke(Pointer progress, Pointer context);
    }

    private static final String UTF8 = "UTF-8";
    private static final Functions LIBRARY = Native.load("yardstep", Functions.class, Map.of(Library.OPTION_STRING_ENCODING, UTF8));
    private static final Gson GSON = new Gson();

    private final long token = LIBRARY.yardstep_token_new();

    /**
     * Runs a command, and returns its document, which has the "answer".
     *
     * @param input the text of the command's file, or null
     * @param onProgress is called on a thread of the search, or is null
     * @throws IllegalArgumentException with a line for each problem
     */
    public JsonObject run(String command, String input, Map<String, ?> options, Consumer<JsonObject> onProgress) {
        Progress callback = onProgress == null ? null : (progress, context) -> onProgress.accept(parse(progress));
        Pointer text = LIBRARY.yardstep_run(command, input, GSON.toJson(options), token, callback, null);
        // JNA holds a callback only weakly.
        Reference.reachabilityFence(callback);
        if (text == null) {
            throw new OutOfMemoryError("Yardstep has no memory for its answer");
        }
        try {
            JsonObject document = parse(text);
            if (document.has("error")) {
                throw new IllegalArgumentException(document.get("error").getAsString());
            }
            return document;
        } finally {
            LIBRARY.yardstep_free(text);
        }
    }

    /** From any thread, makes every command of this object, running or still to start, return the best that it has. */
    public void cancel() {
        LIBRARY.yardstep_cancel(token);
    }

    @Override
    public void close() {
        LIBRARY.yardstep_token_free(token);
    }

    private static JsonObject parse(Pointer text) {
        return GSON.fromJson(text.getString(0, UTF8), JsonObject.class);
    }
}
