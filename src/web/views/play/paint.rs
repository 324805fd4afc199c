//! Draws the game: what the player's forager sees, and afterwards the whole world.

use crate::app::body::Body;
use crate::app::game::{Glimpse, Reveal};
use crate::plot::Ink;
use crate::settings::Settings;
use crate::web::browser::canvas::Canvas;
use crate::web::widgets::arena::shapes::{DART, Shapes};

/// The player stands here and faces up. Places are fractions of the canvas.
const PLAYER: [f32; 2] = [0.5, 0.88];
/// The length of a step.
const STEP: f32 = 0.068;
/// A step glides for this long, in milliseconds.
const GLIDE_MS: f64 = 130.0;
const RIPPLE_MS: f64 = 250.0;
const FORAGER_SIZE: f64 = 0.03;

fn begin(canvas: &Canvas) -> Shapes<'_> {
    let shapes = Shapes { canvas, offset: [0.0; 2] };
    shapes.clear();
    shapes
}

/// `age` is the time since the step, in milliseconds.
pub fn sight(canvas: &Canvas, settings: &Settings, glimpse: &Glimpse, age: f64) {
    let shapes = begin(canvas);
    let to_come = if glimpse.step == 0 { 0.0 } else { (1.0 - age / GLIDE_MS).max(0.0) };
    darkness(&shapes, glimpse.turned, to_come);
    let [x, y] = shapes.place(PLAYER);
    let up = -std::f64::consts::FRAC_PI_2;
    let half_width = settings.rules().cone_half_width.to_radians();
    let range = settings.visual_range * f64::from(STEP) * shapes.side();
    shapes.paint(Ink::Paper, 1.0, None, || {
        canvas.context.move_to(x, y);
        let _ = canvas.context.arc(x, y, range, up - half_width, up + half_width);
    });

    let size = FORAGER_SIZE * shapes.side();
    // What a turn brings into view is there at once.
    let behind = if glimpse.turned { 0.0 } else { to_come as f32 };
    for other in &glimpse.others {
        let [forward, right] = other.direction;
        let ahead = other.at[0] - behind * (forward - 1.0);
        let aside = other.at[1] - behind * right;
        let at = [PLAYER[0] + STEP * aside, (PLAYER[1] - STEP * ahead).max(0.05)];
        forager(&shapes, &Body { at, direction: [right, -forward], ..*other }, size);
    }
    if glimpse.ate {
        let spread = (age / RIPPLE_MS).min(1.0);
        shapes.paint(Ink::Green, 0.85, None, || shapes.circle(PLAYER, (1.5 + 2.0 * spread) * size));
    }
    let swing = if glimpse.turned { to_come as f32 } else { 0.0 };
    player(
        &shapes,
        &Body { at: PLAYER, direction: [swing.sin(), -swing.cos()], flags: 0 },
        1.5 * size,
    );
}

/// Stripes slide past with each step and swing with each turn. They are tied to no place.
fn darkness(shapes: &Shapes, turned: bool, to_come: f64) {
    let context = &shapes.canvas.context;
    let side = shapes.side();
    shapes.canvas.set_fill(Ink::Grey, 0.45);
    context.fill_rect(0.0, 0.0, side + 1.0, side + 1.0);
    let [x, y] = shapes.place(PLAYER);
    context.save();
    let _ = context.translate(x, y);
    let _ = context.rotate(if turned { to_come } else { 0.0 });
    shapes.paint(Ink::Grey, 0.3, Some(2.0), || {
        for stripe in -16..=16 {
            let y = (f64::from(stripe) - to_come) * f64::from(STEP) * side;
            context.move_to(-1.1 * side, y);
            context.line_to(1.1 * side, y);
        }
    });
    context.restore();
}

pub fn world(canvas: &Canvas, settings: &Settings, reveal: &Reveal) {
    let shapes = Shapes { offset: reveal.offset_to_middle(), ..begin(canvas) };
    let size = 0.7 * FORAGER_SIZE * shapes.side();
    shapes.paint(Ink::Green, 0.45, None, || {
        for &at in &reveal.food {
            shapes.circle(at, settings.target_radius / settings.box_size * shapes.side());
        }
    });
    for other in &reveal.others {
        forager(&shapes, other, size);
    }
    shapes
        .paint(Ink::Blue, 0.85, Some(2.5), || shapes.path(reveal.path.iter().map(|body| body.at)));
    shapes.paint(Ink::Blue, 1.0, None, || shapes.circle(reveal.path[0].at, 0.5 * size));
    shapes.paint(Ink::Green, 1.0, Some(3.0), || {
        for meal in reveal.path[1..].iter().filter(|body| body.is(Body::ATE)) {
            shapes.circle(meal.at, 0.8 * size);
        }
    });
    player(&shapes, &reveal.path[reveal.path.len() - 1], 1.5 * size);
}

fn forager(shapes: &Shapes, body: &Body, size: f64) {
    let is_tagged = body.is(Body::TAGGED);
    let ink = if is_tagged { Ink::Red } else { Ink::Text };
    shapes.paint(ink, 1.0, None, || shapes.forager(body, DART, size));
    if is_tagged {
        shapes.paint(ink, 0.8, Some(2.0), || shapes.circle(body.at, 1.3 * size));
    }
}

fn player(shapes: &Shapes, body: &Body, size: f64) {
    shapes.paint(Ink::Paper, 1.0, Some(3.0), || shapes.forager(body, DART, size));
    shapes.paint(Ink::Blue, 1.0, None, || shapes.forager(body, DART, size));
}
