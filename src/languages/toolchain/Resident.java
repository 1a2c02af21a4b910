import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;

/**
 * Runs javac or kotlinc many times in one JVM. Arguments: which of them, and after how many idle
 * seconds to exit.
 *
 * A request on standard input is its length in four bytes, and then words with a zero between them:
 * a file for all that the compiler says, and the compiler's arguments. The answer is a line on
 * standard output: "ended", and the compiler's exit status.
 */
public class Resident {
    public static void main(String[] arguments) throws Exception {
        boolean isKotlin = arguments[0].equals("kotlinc");
        long idleSeconds = Long.parseLong(arguments[1]);
        PrintStream answers = System.out;
        BlockingQueue<String[]> requests = new LinkedBlockingQueue<>();
        new Thread(() -> listen(requests)).start();
        try {
            String[] request;
            while ((request = requests.poll(idleSeconds, TimeUnit.SECONDS)) != null) {
                String[] words = Arrays.copyOfRange(request, 1, request.length);
                int status;
                try (PrintStream said = new PrintStream(new FileOutputStream(request[0]), true, "UTF-8")) {
                    System.setOut(said);
                    System.setErr(said);
                    status = isKotlin ? kotlinc(words, said) : javac(words, said);
                }
                answers.println("ended " + status);
                answers.flush();
            }
        } finally {
            Runtime.getRuntime().halt(0);
        }
    }

    /** The end of the input means that the daemon has gone, or has given up on the work in hand. */
    static void listen(BlockingQueue<String[]> requests) {
        DataInputStream input = new DataInputStream(new BufferedInputStream(System.in));
        try {
            while (true) {
                byte[] request = new byte[input.readInt()];
                input.readFully(request);
                requests.add(new String(request, StandardCharsets.UTF_8).split("\0", -1));
            }
        } catch (IOException ended) {
            Runtime.getRuntime().halt(0);
        }
    }

    static int javac(String[] words, PrintStream said) {
        PrintWriter writer = new PrintWriter(new OutputStreamWriter(said, StandardCharsets.UTF_8));
        int status = com.sun.tools.javac.Main.compile(words, writer);
        writer.flush();
        return status;
    }

    static int kotlinc(String[] words, PrintStream said) throws ReflectiveOperationException {
        Class<?> compiler = Class.forName("org.jetbrains.kotlin.cli.jvm.K2JVMCompiler");
        Object end = compiler.getMethod("exec", PrintStream.class, String[].class)
                .invoke(compiler.getConstructor().newInstance(), said, words);
        return (Integer) end.getClass().getMethod("getCode").invoke(end);
    }
}
