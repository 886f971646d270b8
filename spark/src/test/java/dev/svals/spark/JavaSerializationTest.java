package dev.svals.spark;

class JavaSerializationTest extends SparkContract {
  @Override
  String serializer() {
    return "org.apache.spark.serializer.JavaSerializer";
  }
}
