// Three sides give a rectangle of the first two. Only exactly two sides make
// one.

pub trait Shape {
    fn name(&self) -> &str;
    fn area(&self) -> u32;
}

pub struct Square(pub u32);

pub struct Rectangle(pub u32, pub u32);

impl Shape for Square {
    fn name(&self) -> &str {
        "square"
    }

    fn area(&self) -> u32 {
        self.0 * self.0
    }
}

impl Shape for Rectangle {
    fn name(&self) -> &str {
        "rectangle"
    }

    fn area(&self) -> u32 {
        self.0 * self.1
    }
}

pub fn from_sides(sides: &[u32]) -> Option<Box<dyn Shape>> {
    match *sides {
        [side] => Some(Box::new(Square(side))),
        [width, height, ..] => Some(Box::new(Rectangle(width, height))),
        _ => None,
    }
}

pub fn largest(shapes: &[Box<dyn Shape>]) -> Option<&dyn Shape> {
    shapes.iter().rev().max_by_key(|shape| shape.area()).map(Box::as_ref)
}
