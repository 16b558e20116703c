package java.lang;

public final class StackTraceElement {
    private final String className;
    private final String methodName;
    private final String fileName;
    private final int line;

    public StackTraceElement(String className, String methodName, String fileName, int line) {
        this.className = className;
        this.methodName = methodName;
        this.fileName = fileName;
        this.line = line;
    }

    public String getClassName() {
        return className;
    }

    public String getMethodName() {
        return methodName;
    }

    public String getFileName() {
        return fileName;
    }

    public int getLineNumber() {
        return line;
    }

    @Override
    public String toString() {
        return className + '.' + methodName + '(' + (line > 0 ? fileName + ':' + line : fileName)
                + ')';
    }
}
