/** Matrices from files, and matrices to files. */
module dev.svals.io {
  requires transitive ejml.core;
  requires dev.svals.core;
  requires ch.randelshofer.fastdoubleparser;
  requires com.fasterxml.aalto;
  requires com.google.gson;
  requires de.siegmar.fastcsv;
  requires io.jhdf;
  requires java.xml;
  requires org.apache.commons.compress;
  requires org.codehaus.stax2;
  requires org.dhatim.fastexcel.reader;
  requires org.tukaani.xz;
  requires us.hebi.matlab.mat.mfl.core;
  requires static org.jspecify;

  // For jHDF and the MAT File Library, which as automatic modules cannot ask for what they use.
  requires com.ning.compress.lzf;
  requires jdk.unsupported;
  requires org.apache.commons.lang3;
  requires org.slf4j;

  exports dev.svals.io;
  exports dev.svals.io.internal.command to
      dev.svals.cli;
}
