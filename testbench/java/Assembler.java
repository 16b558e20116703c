import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Writes class files that javac cannot: Handmade, with the opcodes that it never or hardly emits, and
 * some whose code is unsound. They are of version 49, which allows jsr and needs no stack maps.
 * Usage: java Assembler FOLDER
 */
public class Assembler {
    private static final int NOP = 0x00, ACONST_NULL = 0x01, ICONST_1 = 0x04, ICONST_2 = 0x05, ICONST_3 = 0x06,
        LCONST_1 = 0x0a, LDC_W = 0x13, ILOAD = 0x15, LLOAD = 0x16, ISTORE = 0x36, LSTORE = 0x37, ASTORE = 0x3a,
        POP = 0x57, POP2 = 0x58, DUP2_X2 = 0x5e, SWAP = 0x5f, IADD = 0x60, ISUB = 0x64, LSUB = 0x65, IINC = 0x84,
        I2L = 0x85, L2I = 0x88, GOTO = 0xa7, JSR = 0xa8, RET = 0xa9, RETURN = 0xb1, GETSTATIC = 0xb2,
        INVOKEVIRTUAL = 0xb6, WIDE = 0xc4, GOTO_W = 0xc8, JSR_W = 0xc9;

    private final ByteArrayOutputStream poolBytes = new ByteArrayOutputStream();
    private final DataOutputStream pool = new DataOutputStream(poolBytes);
    private final ByteArrayOutputStream code = new ByteArrayOutputStream();
    private int constantCount;

    private int text(String text) throws IOException {
        pool.writeByte(1);
        pool.writeUTF(text);
        return ++constantCount;
    }

    private int constant(int tag, int... halves) throws IOException {
        pool.writeByte(tag);
        for (int half : halves) {
            pool.writeShort(half);
        }
        return ++constantCount;
    }

    private int member(int tag, String owner, String name, String type) throws IOException {
        return constant(tag, constant(7, text(owner)), constant(12, text(name), text(type)));
    }

    private Assembler add(int... bytes) {
        for (int value : bytes) {
            code.write(value);
        }
        return this;
    }

    private Assembler with(int opcode, int half) {
        return add(opcode, half >> 8, half);
    }

    private Assembler print() throws IOException {
        with(GETSTATIC, member(9, "java/lang/System", "out", "Ljava/io/PrintStream;")).add(SWAP);
        return with(INVOKEVIRTUAL, member(10, "java/io/PrintStream", "println", "(I)V"));
    }

    /** The code is main's, and all on line 7. */
    private void write(String folder, String name) throws IOException {
        int[] head = {0x21, constant(7, text(name)), constant(7, text("java/lang/Object")), 0, 0,
                      1, 9, text("main"), text("([Ljava/lang/String;)V"), 1, text("Code")};
        int[] tail = {0, 1, text("LineNumberTable"), 0, 6, 1, 0, 7, 1, text("SourceFile"), 0, 2, text(name + ".j")};
        try (DataOutputStream out = new DataOutputStream(Files.newOutputStream(Path.of(folder, name + ".class")))) {
            out.writeInt(0xcafebabe);
            out.writeInt(49);
            out.writeShort(constantCount + 1);
            poolBytes.writeTo(out);
            for (int half : head) {
                out.writeShort(half);
            }
            out.writeInt(code.size() + 24);
            out.writeShort(8);
            out.writeShort(400);
            out.writeInt(code.size());
            code.writeTo(out);
            for (int half : tail) {
                out.writeShort(half);
            }
        }
    }

    private static Assembler handmade() throws IOException {
        Assembler main = new Assembler();
        main.add(NOP, ICONST_1, ICONST_3, SWAP, ISUB).print();
        main.with(LDC_W, main.constant(3, 1, 2)).add(WIDE).with(ISTORE, 300);
        main.add(GOTO_W, 0, 0, 0, 5 + 14);

        int subroutine = main.code.size();
        main.add(WIDE).with(ASTORE, 301).add(WIDE).with(IINC, 300).add(0xfc, 0x18).add(WIDE).with(RET, 301);
        main.with(JSR, subroutine - main.code.size());
        int back = subroutine - main.code.size();
        main.add(JSR_W, 0xff, 0xff, back >> 8, back);
        main.add(WIDE).with(ILOAD, 300).print();

        main.add(LCONST_1, ICONST_3, I2L, DUP2_X2, LSUB, WIDE).with(LSTORE, 398).add(POP2, WIDE).with(LLOAD, 398);
        main.add(L2I).print();
        return main.add(ICONST_2, RETURN);
    }

    public static void main(String[] args) throws IOException {
        handmade().write(args[0], "Handmade");
        new Assembler().add(POP, RETURN).write(args[0], "Underflow");
        new Assembler().add(ACONST_NULL, ICONST_1, IADD, RETURN).write(args[0], "WrongType");
        new Assembler().with(GOTO, 1).write(args[0], "WrongTarget");
        new Assembler().add(ICONST_1).with(GOTO, -1).write(args[0], "Growing");
        new Assembler().add(NOP).write(args[0], "Endless");
        new Assembler().add(0xfe).write(args[0], "Unknown");
    }
}
