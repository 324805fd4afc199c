//! Names for the things in the arena.

use super::shapes::Shapes;
use crate::app::arena::Scene;
use crate::app::arena::labels::Labels;
use crate::app::body::{Body, within_box};
use crate::plot::{FONT, Ink};
use crate::words::word;

pub fn paint(shapes: &Shapes, scene: &Scene, followed: usize) {
    let context = &shapes.canvas.context;
    let own = scene.body(followed);
    let reach = (0.7 * scene.visual_range(followed) / scene.settings.box_size) as f32;
    let in_cone = [0, 1].map(|axis| within_box(own.at[axis] + reach * own.direction[axis]));
    let other = |tagged| {
        scene
            .others()
            .map(|agent| scene.body(agent))
            .find(|body| body.is(Body::TAGGED) == tagged)
            .map(|body| body.at)
    };
    let labels = [
        (word("scene.target"), Ink::Green, scene.targets.first().copied(), 20.0),
        (word("scene.another"), Ink::Muted, other(false), 18.0),
        (word("scene.tagged"), Ink::Red, other(true), 20.0),
        (word("scene.this"), Ink::Blue, Some(own.at), 22.0),
        (word("scene.cone"), Ink::Blue, Some(in_cone), 0.0),
    ];
    context.set_font(&format!("600 {}px {FONT}", shapes.canvas.font_size));
    context.set_text_align("center");
    context.set_text_baseline("middle");
    let mut room = Labels::new(shapes.side(), shapes.canvas.font_size);
    for (text, ink, at, lift) in labels.into_iter().rev() {
        let Some([x, y]) = at.and_then(|at| room.place(text, shapes.place(at), lift)) else {
            continue;
        };
        shapes.canvas.set_stroke(Ink::Well, 0.85, 4.0);
        let _ = context.stroke_text(text, x, y);
        shapes.canvas.set_fill(ink, 1.0);
        let _ = context.fill_text(text, x, y);
    }
}
