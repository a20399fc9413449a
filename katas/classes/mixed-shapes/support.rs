/// A shape that only has a name and an area.
struct Blot(String, u32);

impl Shape for Blot {
    fn name(&self) -> &str {
        &self.0
    }

    fn area(&self) -> u32 {
        self.1
    }
}

fn blots(shapes: Vec<(String, u32)>) -> Vec<Box<dyn Shape>> {
    shapes.into_iter().map(|(name, area)| Box::new(Blot(name, area)) as Box<dyn Shape>).collect()
}

fn describe(shape: &dyn Shape) -> (String, u32) {
    (shape.name().to_owned(), shape.area())
}
