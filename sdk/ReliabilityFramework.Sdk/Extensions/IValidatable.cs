namespace ReliabilityFramework.Sdk;

/// <summary>For an extension with rules that span several inputs. The range of one input belongs in its <see cref="InputAttribute"/>.</summary>
public interface IValidatable
{
    /// <summary>
    /// Reports what is wrong with the inputs. It is called when the problem is checked, with NaN in each input that is not
    /// yet known, and again for each sample. So test for the mistake (<c>Lower &gt;= Upper</c>), which NaN does not trigger.
    /// </summary>
    /// <param name="mistakes">Where to report.</param>
    void Validate(IMistakes mistakes);
}
