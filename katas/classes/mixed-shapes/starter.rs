pub trait Shape {
    fn name(&self) -> &str;
    fn area(&self) -> u32;
}

/// The length of a side.
pub struct Square(pub u32);

/// A width and a height.
pub struct Rectangle(pub u32, pub u32);

// Implement `Shape` for both of them here.

/// A square for one side, and a rectangle for two.
pub fn from_sides(sides: &[u32]) -> Option<Box<dyn Shape>> {
    todo!()
}

/// The first of the shapes with the greatest area.
pub fn largest(shapes: &[Box<dyn Shape>]) -> Option<&dyn Shape> {
    todo!()
}
