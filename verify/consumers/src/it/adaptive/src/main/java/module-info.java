module com.example {
    requires org.ghostwright;
}
