//! Trains the quick preset, and compares its frozen behaviour with the theory's crossover.

use foraging_lab::paper::quick_settings;
use foraging_lab::settings::Settings;
use foraging_lab::study::{Evaluation, Training};
use foraging_lab::theory::{Outside, Search};

fn main() -> Result<(), Outside> {
    let settings = Settings { seed: 7, ..quick_settings() };
    let mut training = Training::new(&settings);
    training.finish();
    if let Some(frozen) = Evaluation::run(&settings, training.policies(), 20) {
        println!("η = {}", frozen.efficiency.to_text(4));
        if let Some(index) = frozen.clark_evans {
            println!("R = {}", index.to_text(2));
        }
    }
    let crossover = Search::new(&settings, 5.0).crossover()?;
    println!("They see {} far, and the theory has λ* = {crossover:.2}", settings.visual_range);
    Ok(())
}
