/** Hinge: exact support vector machines, and the quadratic programming methods that train them. */
@org.jspecify.annotations.NullMarked
module org.hingesvm {
    requires transitive org.jspecify;
    requires ejml.core;
    requires ejml.ddense;
    requires it.unimi.dsi.fastutil.core;
    requires org.apache.commons.compress;
    requires org.apache.commons.csv;
    requires org.slf4j;
    requires org.tukaani.xz;
    requires static com.fasterxml.jackson.core;
    requires static com.google.protobuf;
    requires static info.picocli;
    requires static java.desktop;
    requires static jdk.incubator.vector;
    requires static jdk.management;
    requires static libsvm;
    requires static org.knowm.xchart;
    requires static org.tribuo.util.onnx;

    exports org.hingesvm;
    exports org.hingesvm.libsvm;
    exports org.hingesvm.qp;
}
