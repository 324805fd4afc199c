//! A sheet as a PNG, with a built-in font so that it looks the same on any machine.

use plotters::prelude::{BitMapBackend, FontStyle};

use crate::plot::{FONT, Sheet, Surface, Theme};

/// Pixels to a point: sharp on a projector.
const DENSITY: f64 = 3.0;
/// Plotters does not smooth thick lines, so each pixel is the mean of this many squared.
const OVERSAMPLING: usize = 2;

pub fn render(sheet: &Sheet) -> Result<Vec<u8>, String> {
    plotters::style::register_font(FONT, FontStyle::Normal, dejavu::sans_condensed::regular())
        .map_err(|_| "the font is damaged")?;
    let [width, height] = sheet.size().map(|side| (side * DENSITY) as usize);
    let mut fine = vec![[0u8; 3]; width * height * OVERSAMPLING * OVERSAMPLING];
    let size = ((width * OVERSAMPLING) as u32, (height * OVERSAMPLING) as u32);
    let mut backend = BitMapBackend::with_buffer(fine.as_flattened_mut(), size);
    let mut surface = Surface::new(&mut backend, Theme::Light, DENSITY * OVERSAMPLING as f64);
    // This backend takes a size for the height of a line, not of the letters' box.
    surface.font_factor = 1.16;
    sheet.draw(&mut surface);
    surface.failure.map_or(Ok(()), Err)?;
    drop(backend);
    let pixel = |index: usize| {
        let corner = (index / width * width * OVERSAMPLING + index % width) * OVERSAMPLING;
        let block = (0..OVERSAMPLING)
            .flat_map(|row| &fine[corner + row * width * OVERSAMPLING..][..OVERSAMPLING]);
        [0, 1, 2].map(|channel| {
            (block.clone().map(|rgb| usize::from(rgb[channel])).sum::<usize>()
                / OVERSAMPLING.pow(2)) as u8
        })
    };
    let mut file = Vec::new();
    let pixels = (0..width * height).flat_map(pixel).collect::<Vec<u8>>();
    let mut encoder = png::Encoder::new(&mut file, width as u32, height as u32);
    encoder.set_color(png::ColorType::Rgb);
    encoder
        .write_header()
        .and_then(|mut writer| writer.write_image_data(&pixels))
        .map_err(|error| error.to_string())?;
    Ok(file)
}
